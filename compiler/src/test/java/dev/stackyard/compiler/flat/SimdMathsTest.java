package dev.stackyard.compiler.flat;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.runtime.Formula;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimdMathsTest {
  private static final double[] EDGES = {
    0,
    -0.0,
    1,
    -1,
    Math.PI,
    Math.PI / 2,
    699.9,
    700,
    709.7,
    709.8,
    -708.5,
    -745,
    -746,
    1e9,
    1e22,
    0x1p-513,
    0x1p511,
    0x1p512,
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    Double.MAX_VALUE,
    -Double.MAX_VALUE,
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY
  };

  private static double[] arguments() {
    SplittableRandom random = new SplittableRandom(1);
    return Stream.of(
            Arrays.stream(EDGES),
            random.doubles(100_000, -10, 10),
            random.doubles(200_000, -1, 1),
            random.doubles(100_000, -750, 750),
            random.doubles(50_000, -0.01, 0.01).map(x -> 1 + x),
            random.longs(50_000, 0, 600_000_000).mapToDouble(k -> k * (Math.PI / 2)),
            random.longs(100_000).mapToDouble(Double::longBitsToDouble))
        .flatMapToDouble(part -> part)
        .toArray();
  }

  private static double[] fastColumn(String function, double[] xs) {
    double[] out = new double[xs.length];
    Stackyard.of(Dialect.TALC).withFastMath().formula(function + "(x)").evalColumns(out, xs);
    return out;
  }

  /**
   * The scalar functions are within 1 ulp, which leaves 3 of a bound of 4. The tangent's bound is
   * 5.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "sin", "cos", "exp", "ln", "tanh", "asin", "acos", "tan", "atan", "log10", "log2", "log1p",
        "expm1"
      })
  void staysWithinItsBoundAndKeepsSpecialValues(String function) {
    double[] xs = arguments();
    double[] out = fastColumn(function, xs);
    Formula exact = Stackyard.of(Dialect.TALC).formula(function + "(x)");
    for (int i = 0; i < xs.length; i++) {
      assertNear(out[i], exact.eval(xs[i]), function.equals("tan") ? 4 : 3, xs[i]);
    }
  }

  /** The scalar functions are tested to the same bound, and are far within it. */
  @ParameterizedTest
  @ValueSource(strings = {"erf", "erfc", "normcdf"})
  void theGaussiansStayWithinTheirBound(String function) {
    double[] xs =
        DoubleStream.concat(
                Arrays.stream(arguments()), new SplittableRandom(4).doubles(100_000, -40, 40))
            .toArray();
    double[] out = fastColumn(function, xs);
    Formula exact = Stackyard.of(Dialect.TALC).formula(function + "(x)");
    for (int i = 0; i < xs.length; i++) {
      double expected = exact.eval(xs[i]);
      if (xs[i] == 0
          || !Double.isFinite(xs[i])
          || !(Math.abs(out[i] - expected) <= 5e-15 * Math.abs(expected))) {
        assertThat((Double) out[i]).as("at %s", xs[i]).isEqualTo((Double) expected);
      }
    }
  }

  @Test
  void aPowerStaysWithinFourUlpUpToOverflow() {
    double[] xs = arguments();
    SplittableRandom random = new SplittableRandom(5);
    double[] ys =
        Arrays.stream(xs)
            .map(
                x ->
                    random.nextBoolean()
                        ? random.nextInt(-20, 20) * 0.5
                        : random.nextDouble(-760, 760) / Math.log(Math.abs(x)))
            .toArray();
    for (int i = 0; i < EDGES.length * EDGES.length; i++) {
      xs[i] = EDGES[i % EDGES.length];
      ys[i] = EDGES[i / EDGES.length];
    }
    double[] out = new double[xs.length];
    Stackyard.of(Dialect.TALC).withFastMath().formula("x^y").evalColumns(out, xs, ys);

    for (int i = 0; i < xs.length; i++) {
      assertNear(out[i], StrictMath.pow(xs[i], ys[i]), 3, xs[i]);
    }
  }

  @Test
  void soDoesTheAngleOfAPoint() {
    double[] xs = arguments();
    double[] ys = Arrays.copyOfRange(xs, 1, xs.length + 1);
    for (int i = 0; i < EDGES.length * EDGES.length; i++) {
      xs[i] = EDGES[i % EDGES.length];
      ys[i] = EDGES[i / EDGES.length];
    }
    double[] out = new double[xs.length];
    Stackyard.of(Dialect.TALC).withFastMath().formula("atan2(y, x)").evalColumns(out, ys, xs);

    for (int i = 0; i < xs.length; i++) {
      assertNear(out[i], StrictMath.atan2(ys[i], xs[i]), 3, xs[i]);
    }
  }

  private static void assertNear(double actual, double expected, int ulps, double x) {
    boolean near =
        expected != 0
            && Double.isFinite(expected)
            && Math.abs(actual - expected) <= ulps * Math.ulp(expected);
    if (!near) {
      assertThat((Double) actual).as("at %s", x).isEqualTo((Double) expected);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sin", "cos", "exp", "ln", "tanh", "asin", "acos", "tan", "atan", "log10", "log2", "log1p",
        "expm1", "erf", "erfc", "normcdf", "2.5^"
      })
  void aRowDoesNotDependOnItsNeighbours(String function) {
    double[] xs = arguments();
    double[] out = fastColumn(function, xs);
    int[] order = new SplittableRandom(2).ints(xs.length, 0, xs.length).toArray();
    assertThat(fastColumn(function, Arrays.stream(order).mapToDouble(i -> xs[i]).toArray()))
        .isEqualTo(Arrays.stream(order).mapToDouble(i -> out[i]).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"sin", "cos"})
  void aSineNeverExceedsOne(String function) {
    SplittableRandom random = new SplittableRandom(3);
    double[] nearPeaks =
        random
            .ints(200_000, -50, 50)
            .mapToDouble(k -> k * (Math.PI / 2) + random.nextDouble(-2e-8, 2e-8))
            .toArray();

    assertThat(Arrays.stream(fastColumn(function, nearPeaks)).map(Math::abs).max()).hasValue(1);
  }
}
