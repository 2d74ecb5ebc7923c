package dev.stackyard.compiler.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.runtime.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Functions of many numbers, at equal and at extreme values, with a list and without. */
class StatisticsTest {
  private static final Stackyard TALC = Stackyard.of(Dialect.TALC);

  /** Public, since a generated class implements it. */
  public interface OfList {
    double apply(double[] xs);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "STDEV|0.7, 0.7, 0.7|0",
        "MEAN|0.1, 0.1, 0.1|0.1",
        "MEAN|1.5e308, 1.5e308, 1.5e308|1.5e308",
        "MEAN|1e308, 1e308, -1/0|-Infinity",
        "MEAN|5e-324, 5e-324, 5e-324|5e-324",
        "MEAN|1, 0/0|NaN",
        "STDEV|2^-700, 2*2^-700, 3*2^-700|0x1p-700",
        "STDEV|-2^1023, 0, 2^1023|0x1p1023",
        "STDEV|1, 1 + 2^-52, 1, 1|0x1p-53",
        "STDEV|1, 1/0|NaN",
        "HYPOT|-3|3"
      })
  void equalAndExtremeValues(String function, String numbers, String expected) {
    for (String form : List.of("%s(%s)", "%s({%s})")) {
      assertThat(TALC.formula(form.formatted(function, numbers)).eval())
          .as(form)
          .isEqualTo(Double.valueOf(expected));
    }
  }

  @Test
  void equalValuesOfAnyCountHaveTheirOwnMeanAndNoSpread() {
    OfList mean = TALC.implement(OfList.class, "MEAN(xs)");
    OfList spread = TALC.implement(OfList.class, "STDEV(xs)");
    Random random = new Random(8);
    for (int count = 2; count < 500; count++) {
      double[] xs = new double[count];
      Arrays.fill(xs, Math.scalb(random.nextGaussian(), random.nextInt(-1070, 1020)));
      assertThat(mean.apply(xs)).isEqualTo(xs[0]);
      assertThat(spread.apply(xs)).isZero();
    }
  }

  @Property(tries = 60, seed = "5", shrinking = ShrinkingMode.OFF)
  void aListHasTheDerivativesOfPlainArguments(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> terms = List.of("x", "2*x", "-x", "3*x", "0", "1", "x + 1", "x + x^2", "1 - x");
    String numbers =
        random
            .ints(random.nextInt(1, 6), 0, terms.size())
            .mapToObj(terms::get)
            .collect(Collectors.joining(", "));
    String function =
        List.of("MEDIAN", "MEDIAN", "HYPOT", "MAX", "MEAN", "STDEV").get(random.nextInt(6));
    Formula plain = TALC.formula("%s(%s)".formatted(function, numbers), "x");
    Formula listed = TALC.formula("%s({%s})".formatted(function, numbers), "x");
    for (int order = 1; order <= 2; order++) {
      plain = plain.derivative("x");
      listed = listed.derivative("x");
      for (int at = 0; at <= 1; at++) {
        assertThat(listed.eval(at))
            .as("order %d of %s(%s) at %d", order, function, numbers, at)
            .isCloseTo(plain.eval(at), within(1e-12));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "MEDIAN({x, 5})|5|0.5|0",
        "MEDIAN({3*x, x, 2*x})|0|2|0",
        "MEDIAN(x, 9*x, 3*x, 7*x, 2*x, 8*x, 4*x, 6*x, 5*x, 0, 10*x)|0|5|0",
        "HYPOT({x, 1})|0|0|1",
        "HYPOT(x, 0, x, 1)|0|0|2",
        "MEAN(0.1, x, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1)|0.1|0.125|0",
        "TANH(1000*x)|1|0|0",
        "TANH(x)|-1e300|0|0"
      })
  void smoothFunctionsHaveTwoDerivatives(String source, double at, double first, double second) {
    Formula slope = TALC.formula(source).derivative("x");
    assertThat(slope.eval(at)).isEqualTo(first);
    assertThat(slope.derivative("x").eval(at)).isEqualTo(second);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2|10, 20, 0/0|20",
        "2|10, 20, 1/0|20",
        "2|0/0, 20, 30|20",
        "1.5|-1/0, 0, 1|-Infinity",
        "1.5|1/0, 1/0, 1|Infinity",
        "1.5|-1.5e308, 1.5e308, 0|0",
        "2.5|10, 20, 0/0|NaN"
      })
  void interpolationBesideValuesThatAreNotFinite(double x, String ys, double expected) {
    assertThat(TALC.formula("INTERP(x, {1, 2, 3}, {" + ys + "})").eval(x))
        .isEqualTo(Double.valueOf(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      MEDIAN(4, 1, 3, 2)|2.5
      MEDIAN({4, 1, 3, 2})|2.5
      MEDIAN(1, 9, 2, 8, 3, 7, 4, 6, 5, 0, 10)|5
      MEDIAN(1, 0/0, 2)|NaN
      MEDIAN({1, 0/0, 2})|NaN
      STDEV({1e9 + 1, 1e9 + 3, 1e9 + 5})|2
      STDEV(1)|NaN
      LERP(0.1, 0.3, 1) == 0.3|1
      DERIVATIVE(MEDIAN(x, -x, 0), x, 0)|0
      DERIVATIVE(MEDIAN({1, 2*x, 9}), x, 2)|2
      DERIVATIVE(LERP(1, 5, x), x, 0.5)|4
      """)
  void mediansSpreadsAndMixtures(String source, Double expected) {
    assertThat(Double.valueOf(TALC.formula(source).eval())).isEqualTo(expected);
  }
}
