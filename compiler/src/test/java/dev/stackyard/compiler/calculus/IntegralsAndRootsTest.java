package dev.stackyard.compiler.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.runtime.Formula;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntegralsAndRootsTest {
  private static final Stackyard TALC = Stackyard.of(Dialect.TALC);

  /** Kahaner's set of 1971: the function, its bounds and its integral. */
  private static final String KAHANER =
      """
      exp x | 0, 1 | 1.7182818284590453
      (x >= 0.3) | 0, 1 | 0.7
      sqrt x | 0, 1 | 0.6666666666666666
      23/25*cosh x - cos x | -1, 1 | 0.47942822668880164
      1/(x^4 + x^2 + 0.9) | -1, 1 | 1.582232963729673
      x^1.5 | 0, 1 | 0.4
      1/sqrt x | 0, 1 | 2.0
      1/(1 + x^4) | 0, 1 | 0.866972987339911
      2/(2 + sin(31.4159*x)) | 0, 1 | 1.154700669043713
      1/(1 + x) | 0, 1 | 0.6931471805599453
      1/(1 + exp x) | 0, 1 | 0.3798854930417225
      x/expm1 x | 0, 1 | 0.7775046341122482
      sin(314.159*x)/(3.14159*x) | 0.1, 1 | 0.009098645256569298
      sqrt 50*exp(-50*3.14159*x^2) | 0, 10 | 0.5000002111661
      25*exp(-25*x) | 0, 10 | 1.0
      50/3.14159/(2500*x^2 + 1) | 0, 10 | 0.49936380287101656
      50*(sin(157.0795*x)/(157.0795*x))^2 | 0.01, 1 | 0.11213956962670946
      cos(cos x + 3*sin x + 2*cos(2*x) + 3*sin(2*x) + 3*cos(3*x)) | 0, pi | 0.8386763426944296
      ln x | 0, 1 | -1.0
      1/(x^2 + 1.005) | -1, 1 | 1.5643964440690499
      cosh(10*x - 2)^-2 + cosh(100*x - 40)^-4 + cosh(1000*x - 600)^-6 | 0, 1 | 0.2108027355005493
      """;

  @Test
  void kahanersIntegrals() {
    AtomicInteger calls = new AtomicInteger();
    Stackyard counting = TALC.withFunction("count", () -> 0 * calls.incrementAndGet());
    List<Integer> evaluations = new ArrayList<>();
    int accurate = 0;
    for (String line : KAHANER.lines().toList()) {
      String[] parts = line.split(" \\| ", -1);
      calls.set(0);
      double value =
          counting.formula("integral(count() + " + parts[0] + ", x, " + parts[1] + ")").eval();
      accurate += Math.abs(value / Double.parseDouble(parts[2]) - 1) < 1e-10 ? 1 : 0;
      evaluations.add(calls.get());
    }

    Collections.sort(evaluations);
    System.out.println(
        "Kahaner: " + accurate + " within 1e-10; median " + evaluations.get(10) + " evaluations");
    assertThat(accurate).isGreaterThanOrEqualTo(20);
    assertThat(evaluations.get(10)).isLessThanOrEqualTo(250);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1/sqrt(1 - x^2), x, -1, 1|pi
      1/sqrt(x*(1 - x)), x, 0, 1|pi
      x^-0.9, x, 0, 1|10
      x^-0.99, x, 0, 1|100
      (1 - x)^-0.75, x, 0, 1|4
      1/sqrt(x - 5), x, 5, 9|4
      ln(x)/sqrt(x), x, 0, 1|-4
      ln(1 - x)*ln(x), x, 0, 1|2 - pi^2/6
      1/sqrt(x + 1e-14), x, 0, 1|2*sqrt(1 + 1e-14) - 2e-7
      1/sqrt(abs x), x, -1, 1|4
      ln(abs(x - 0.3)), x, 0, 1|0.3*ln(0.3) + 0.7*ln(0.7) - 1
      exp(-x)/sqrt(x), x, 0, inf|sqrt(pi)
      1/(1 + x^2), x, -inf, inf|pi
      x^-1.1, x, 1, inf|10
      1/x^2, x, 1e9, inf|1e-9
      1/x^2, x, -inf, -2|0.5
      exp(x), x, inf, inf|0
      exp(-x), x, inf, 0|-1
      exp(x)/(1 + exp(x))^2, x, -inf, inf|1
      x^3/expm1(x), x, 0, inf|pi^4/15
      exp(-(x - 100)^2), x, -inf, inf|sqrt(pi)
      exp(-x^2), x, -1e6, 1e6|sqrt(pi)
      exp(-x^2), x, -1000, inf|sqrt(pi)
      exp(-x), x, 0, 1e9|1
      1e-40*x, x, 0, 1|5e-41
      x < 0.001, x, 0, 1|0.001
      floor x, x, 0, 10.5|50
      sin(100*x), x, 0, 10|(1 - cos 1000)/100
      0*x, x, 0, inf|0
      integral(1/sqrt(x*y), y, 0, 1), x, 0, 1|4
      """)
  void integralsAreGoodToTenDigits(String arguments, String exact) {
    double expected = TALC.formula(exact).eval();
    assertThat(TALC.formula("integral(" + arguments + ")").eval())
        .isCloseTo(expected, within(1e-10 * Math.abs(expected)));
  }

  @Test
  void partsThatCancelLeaveOnlyRounding() {
    assertThat(TALC.formula("integral(sin x, x, 0, 2*pi)").eval()).isCloseTo(0, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1/x, x, 0, 1",
        "x^-1.5, x, 0, 1",
        "1/(1 - x), x, 0, 1",
        "(1 - x)^-1.01, x, 0, 1",
        "1/x, x, -1, 1",
        "1/x, x, -1, 2",
        "1/x, x, 1, inf",
        "1, x, 0, inf",
        "x, x, -inf, inf",
        "sin x, x, 0, inf",
        "tan x, x, 0, 2",
        "sqrt x, x, -1, 1",
        "x, x, 0, 0/0",
        "1/(x*ln x), x, 2, inf",
        "exp x, x, 0, inf"
      })
  void anIntegralThatDoesNotExistIsNoNumber(String arguments) {
    assertThat(TALC.formula("integral(" + arguments + ")").eval()).isNaN();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2*x - 6|0|3|0
      x^3|1|0|1e-90
      (x - 1)^2|5|1|1e-15
      x^2 - 2*x + 1|5|1|2e-8
      1 - cos x|1|0|2e-8
      exp(x) - 1|1|0|3e-16
      sqrt x|4|0|1e-90
      sqrt(x - 2)|4|2|1e-15
      cbrt(x - 2)|1|2|1e-15
      x^25|1|0|1e-9
      max(x - 1, 0)*max(1 - x, 0) + max(x - 1, 0) + max(-x, 0)|3|0.5|0.5
      floor(x) - 3|0|3.5|0.5
      x - 1e-200|1|1e-200|1e-215
      ln(x) - 300|1|1.9424263952412558e130|1e118
      tanh(x) - 0.999999|0|7.254328619247669|1e-9
      atan x|10|0|1e-90
      1e-30*(x - 2)|0|2|1e-15
      """)
  void aTrueRootIsFound(String function, double guess, double root, double tolerance) {
    assertThat(TALC.formula("solve(" + function + ", x, g)").eval(guess))
        .isCloseTo(root, within(tolerance));
    Stackyard withoutSlopes = TALC.withFunction("same", v -> v);
    assertThat(withoutSlopes.formula("solve(same(" + function + "), x, g)").eval(guess))
        .isCloseTo(root, within(tolerance));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tanh x - 1",
        "sqrt(x^2 + 1) - x",
        "erf(x) - 1",
        "exp(-x)",
        "exp(-x^2)",
        "1/(1 + exp(-x)) - 1",
        "atan x - pi/2",
        "ln(x + 1) - ln x",
        "x/(x + 1) - 1",
        "1e6*(tanh x - 1)",
        "normcdf(x) - 1",
        "1/x",
        "x^2 + 1e-10",
        "sqrt(x^2 + x) - x - 0.5",
        "sqrt(x + 1) - sqrt x"
      })
  void aZeroThatIsOnlyRoundingIsNoRoot(String function) {
    Formula fromGuess = TALC.formula("solve(" + function + ", x, g)");
    assertThat(DoubleStream.of(1, 3, 18, 25, 1e3, 1e7).map(fromGuess::eval).boxed())
        .containsOnly(Double.NaN);
    assertThat(TALC.formula("solve(" + function + ", x, 1, 1e18)").eval()).isNaN();
  }

  @ParameterizedTest
  @CsvSource({
    "sin x, 4, 7, 6.283185307179586",
    "sin x, 7, 4, 6.283185307179586",
    "x - 1, 1, 5, 1",
    "(x - 2)^2, 0, 5, 2",
    "x^2 - 1, 2, 9, NaN",
    "tan x, 1, 2, NaN",
    "x^2 - 4, 0, Infinity, 2",
    "x - 1, 1, 1, 1",
    "x^2 - 2, -1.5, 1, -1.4142135623730951"
  })
  void aSearchStaysInsideItsBracket(String function, double one, double other, double root) {
    DoubleSummaryStatistics asked = new DoubleSummaryStatistics();
    Stackyard watched =
        TALC.withFunction(
            "watch",
            v -> {
              asked.accept(v);
              return 0;
            });
    for (String body : List.of(function, function + " + watch(x)")) {
      double found = watched.formula("solve(" + body + ", x, a, b)").eval(one, other);
      assertThat(Double.isNaN(root) ? Double.isNaN(found) : Math.abs(found - root) < 2e-15)
          .as("%s", found)
          .isTrue();
    }
    assertThat(List.of(asked.getMin(), asked.getMax()))
        .allMatch(x -> x >= Math.min(one, other) && x <= Math.max(one, other));
  }
}
