package dev.stackyard.runtime.elementary;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.runtime.operations.Arcs;
import dev.stackyard.runtime.operations.Hyperbolic;
import dev.stackyard.runtime.operations.Logarithms;
import dev.stackyard.runtime.operations.Maths;
import dev.stackyard.runtime.operations.Radicals;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds each function that replaces one of the JDK's to 1 ulp, and prints its worst error. */
class AccuracyTest {
  private static final int ARGUMENTS = Integer.getInteger("arguments", 200_000);
  private static final int STREAMS = 8;

  private static final double[] SPECIAL =
      DoubleStream.of(
              0,
              Double.MIN_VALUE,
              Double.MIN_NORMAL,
              1e-300,
              1e-160,
              1e-105,
              1e-78,
              1e-17,
              1.0 / 32,
              0.5,
              Math.nextDown(1.0),
              1,
              Math.nextUp(1.0),
              Math.PI / 2,
              2,
              3,
              Math.PI,
              4,
              5,
              16,
              17,
              32,
              700,
              709.782712893384,
              709.79,
              745.2,
              1e6,
              0x1p53,
              1.15e77,
              1.2e77,
              5.6e102,
              5.7e102,
              1e160,
              1e300,
              Double.MAX_VALUE,
              Double.POSITIVE_INFINITY,
              Double.NaN)
          .flatMap(x -> DoubleStream.of(x, -x))
          .toArray();

  /**
   * Draws from an ordinary range, from every size up to a bound, or from right beside a grid point.
   */
  private static double draw(SplittableRandom random, double ordinary, double bound, double grid) {
    double sign = random.nextBoolean() ? 1 : -1;
    return sign
        * switch (random.nextInt(4)) {
          case 0 -> Math.exp(random.nextDouble(-40, Math.log(bound)));
          case 1 ->
              Math.rint(Math.exp(random.nextDouble(Math.log(bound / grid)))) * grid
                  + sign * Math.exp(random.nextDouble(-36, -4));
          default -> random.nextDouble(ordinary);
        };
  }

  @BeforeAll
  static void needsTheKernels() {}

  private static void withinOneUlp(String name, ToDoubleFunction<SplittableRandom> errorOfOneDraw) {
    withinUlps(1, name, errorOfOneDraw);
  }

  private static void withinUlps(
      double bound, String name, ToDoubleFunction<SplittableRandom> errorOfOneDraw) {
    double worst =
        IntStream.range(0, STREAMS)
            .parallel()
            .mapToObj(SplittableRandom::new)
            .flatMapToDouble(
                r ->
                    IntStream.range(0, ARGUMENTS / STREAMS)
                        .mapToDouble(i -> errorOfOneDraw.applyAsDouble(r)))
            .max()
            .orElseThrow();
    System.out.printf(Locale.ROOT, "| %s | %.3f |%n", name, worst);
    assertThat(worst).as(name).isBetween(0.49, bound);
  }

  private static void withinOneUlp(
      String name,
      DoubleUnaryOperator ours,
      DoubleFunction<Reference.Exact> exact,
      ToDoubleFunction<SplittableRandom> arguments) {
    withinOneUlp(
        name,
        random -> {
          double x = arguments.applyAsDouble(random);
          return exact.apply(x).ulpsFrom(ours.applyAsDouble(x));
        });
  }

  private static double positive(SplittableRandom random) {
    return switch (random.nextInt(3)) {
      case 0 -> Math.exp(random.nextDouble(-744, 709));
      case 1 -> 1 + Math.copySign(Math.exp(random.nextDouble(-36, -1)), random.nextDouble() - 0.5);
      default -> random.nextDouble(1e-9, 4);
    };
  }

  @Test
  void exponentialAndLogarithm() {
    withinOneUlp("exp", Maths::exp, Reference::exp, r -> draw(r, 709, 709, Math.log(2) / 256));
    withinOneUlp("ln", Maths::ln, Reference::ln, AccuracyTest::positive);
  }

  @Test
  void circularFunctions() {
    ToDoubleFunction<SplittableRandom> angles =
        r -> draw(r, 7, 2e6, Math.PI / (r.nextBoolean() ? 2 : 256));
    withinOneUlp("sin", Maths::sin, Reference::sin, angles);
    withinOneUlp("cos", Maths::cos, Reference::cos, angles);
    withinOneUlp("tan", Maths::tan, Reference::tan, angles);
    withinOneUlp("atan", Maths::atan, Reference::atan, r -> draw(r, 3, 1e17, 1.0 / 64));
  }

  @Test
  void inverseFunctions() {
    ToDoubleFunction<SplittableRandom> sines =
        r -> r.nextInt(4) == 0 ? 1 - Math.exp(r.nextDouble(-36, 0)) : draw(r, 1, 1, 0.5) % 1;
    withinOneUlp("asin", Arcs::asin, Reference::asin, sines);
    withinOneUlp("acos", Arcs::acos, Reference::acos, sines);
    withinOneUlp(
        "atan2",
        random -> {
          double y = draw(random, 3, 1e6, 1.0 / 128);
          double x = random.nextBoolean() ? 1 : draw(random, 3, 1e6, 1);
          double scale = random.nextInt(9) == 0 ? Math.scalb(1.0, random.nextInt(-950, 950)) : 1;
          return Reference.atan2(y, x).ulpsFrom(Arcs.atan2(y * scale, x * scale));
        });
    withinOneUlp("cbrt", Radicals::cbrt, Reference::cbrt, r -> draw(r, 9, 1e12, 1));
  }

  @Test
  void hyperbolicFunctionsAndTheirKin() {
    ToDoubleFunction<SplittableRandom> arguments =
        r -> draw(r, r.nextBoolean() ? 1 : 710, 709, Math.log(2) / 128);
    withinOneUlp(
        "expm1",
        Hyperbolic::expm1,
        Reference::expm1,
        r -> Math.min(709, arguments.applyAsDouble(r)));
    withinOneUlp("sinh", Hyperbolic::sinh, Reference::sinh, arguments);
    withinOneUlp("cosh", Hyperbolic::cosh, Reference::cosh, arguments);
    withinOneUlp("tanh", Hyperbolic::tanh, Reference::tanh, r -> draw(r, 3, 25, Math.log(2) / 256));
    withinOneUlp("log10", Logarithms::log10, Reference::log10, AccuracyTest::positive);
    withinOneUlp(
        "log1p",
        Logarithms::log1p,
        Reference::log1p,
        r -> Math.max(draw(r, 2, 1e20, 1.0 / 256), Math.exp(r.nextDouble(-30, 0)) - 1));
  }

  @Test
  void powers() {
    withinOneUlp(
        "pow, whole exponents to 16",
        random -> {
          int n = random.nextInt(1, 17) * (random.nextInt(3) == 0 ? -1 : 1);
          double x =
              Math.exp(random.nextDouble(-705, 705) / Math.abs(n))
                  * (random.nextBoolean() ? 1 : -1);
          return Reference.pow(x, n).ulpsFrom(Maths.pow(x, n));
        });
    withinOneUlp(
        "pow, other exponents",
        random -> {
          double x = positive(random);
          double y =
              random.nextDouble(-699, 699) / (Math.log(x) + Double.MIN_NORMAL + (x == 1 ? 1 : 0));
          return Reference.pow(x, y).ulpsFrom(Maths.pow(x, y));
        });
    withinOneUlp(
        "hypot",
        random -> {
          double x = draw(random, 10, 1e20, 1);
          double y = random.nextBoolean() ? draw(random, 10, 1e20, 1) : x * random.nextDouble(2);
          return Reference.hypot(x, y).ulpsFrom(Maths.hypot(x, y));
        });
  }

  @Test
  void functionsThatTheJdkLacks() {
    withinUlps(
        2,
        "log2",
        random -> {
          double x = positive(random);
          return Reference.log2(x).ulpsFrom(Maths.log2(x));
        });
    withinUlps(
        2,
        "sin in degrees",
        random -> {
          double x = random.nextDouble(-720, 720);
          return Reference.sinDegrees(x).ulpsFrom(Maths.sinDegrees(x));
        });
  }

  @Test
  void theRemainderIsExact() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < ARGUMENTS; i++) {
      double b = draw(random, 100, 1e12, 1);
      double a = i % 2 == 0 ? draw(random, 1e4, 1e18, 1) : b * random.nextInt(1_000_000);
      if (Double.compare(Maths.mod(a, b), a % b) != 0) {
        assertThat(Maths.mod(a, b)).as("%s mod %s", a, b).isEqualTo(a % b);
      }
    }
  }

  @Test
  void resultsThatADoubleHoldsAreExact() {
    for (int base = 2; base < 200; base++) {
      long power = 1;
      for (int n = 0; power < 1L << 53; n++, power *= base) {
        assertThat(Maths.pow(base, n)).isEqualTo((double) power);
      }
      assertThat(Maths.pow((double) base * base, 1.5)).isEqualTo((double) base * base * base);
      assertThat(Radicals.cbrt(-1.0 * base * base * base)).isEqualTo(-base);
      assertThat(Logarithms.log10(Double.parseDouble("1e" + (base - 100)))).isEqualTo(base - 100);
      assertThat(Maths.hypot(3.0 * base, 4.0 * base)).isEqualTo(5.0 * base);
      assertThat(Maths.log2(Math.scalb(1.0, 10 * base - 1070))).isEqualTo(10.0 * base - 1070);
    }
  }

  @Test
  void specialValuesGiveWhatTheJdkGives() {
    agree("exp", (x, y) -> Maths.exp(x), (x, y) -> StrictMath.exp(x));
    agree("ln", (x, y) -> Maths.ln(x), (x, y) -> StrictMath.log(x));
    agree("sin", (x, y) -> Maths.sin(x), (x, y) -> StrictMath.sin(x));
    agree("cos", (x, y) -> Maths.cos(x), (x, y) -> StrictMath.cos(x));
    agree("tan", (x, y) -> Maths.tan(x), (x, y) -> StrictMath.tan(x));
    agree("atan", (x, y) -> Maths.atan(x), (x, y) -> StrictMath.atan(x));
    agree("asin", (x, y) -> Arcs.asin(x), (x, y) -> StrictMath.asin(x));
    agree("acos", (x, y) -> Arcs.acos(x), (x, y) -> StrictMath.acos(x));
    agree("atan2", Arcs::atan2, StrictMath::atan2);
    agree("sinh", (x, y) -> Hyperbolic.sinh(x), (x, y) -> StrictMath.sinh(x));
    agree("cosh", (x, y) -> Hyperbolic.cosh(x), (x, y) -> StrictMath.cosh(x));
    agree("tanh", (x, y) -> Hyperbolic.tanh(x), (x, y) -> StrictMath.tanh(x));
    agree("expm1", (x, y) -> Hyperbolic.expm1(x), (x, y) -> StrictMath.expm1(x));
    agree("log1p", (x, y) -> Logarithms.log1p(x), (x, y) -> StrictMath.log1p(x));
    agree("log10", (x, y) -> Logarithms.log10(x), (x, y) -> StrictMath.log10(x));
    agree("cbrt", (x, y) -> Radicals.cbrt(x), (x, y) -> StrictMath.cbrt(x));
    agree("pow", Maths::pow, StrictMath::pow);
    agree("hypot", Maths::hypot, StrictMath::hypot);
    agree("mod", Maths::mod, (x, y) -> x % y);
  }

  private static void agree(String name, DoubleBinaryOperator ours, DoubleBinaryOperator jdk) {
    for (double x : SPECIAL) {
      for (double y : SPECIAL) {
        Double expected = jdk.applyAsDouble(x, y);
        Double actual = ours.applyAsDouble(x, y);
        if (expected == 0 || !Double.isFinite(expected)) {
          assertThat(actual).as("%s(%s, %s)", name, x, y).isEqualTo(expected);
        } else {
          assertThat(Math.abs(actual - expected))
              .as("%s(%s, %s)", name, x, y)
              .isLessThanOrEqualTo(Math.ulp(expected));
        }
      }
    }
  }
}
