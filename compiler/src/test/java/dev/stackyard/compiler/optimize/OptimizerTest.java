package dev.stackyard.compiler.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.compiler.testing.Shell;
import dev.stackyard.runtime.Formula;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks what the passes do to the IR. That they keep every bit is a property test's job. */
class OptimizerTest {
  private static String explain(String dialect, String text, String... options) {
    String[] arguments =
        Stream.concat(Stream.of("explain", "-d", dialect, "-e", text), Stream.of(options))
            .toArray(String[]::new);
    return new Shell(Path.of("")).stackyard(arguments).success();
  }

  private static List<String> operations(String ir) {
    return Pattern.compile("= (?:call )?([\\w$]+)\\(")
        .matcher(ir)
        .results()
        .map(m -> m.group(1))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "talc|F(X) = X * (2 + SQT 9)|multiply",
        "talc|F(X, Y) = SIN(X*Y) + SIN(Y*X)|multiply sin add",
        "talc|F(X) = IF(2 > 1, X/4, LN X)|multiply",
        "talc|F(X) = X/3|divide",
        "talc|F(X) = X^2 + X^3 + X^2.5|square cube add pow add",
        "talc|F(X) = (X+1)*1 + 0|add add",
        "polish|F [ S. LN S1 L 5 / ]|divide",
        "rpn|: f deg sin rad cos ;|sinDegrees cos"
      })
  void leavesOnlyWhatIsNeeded(String dialect, String text, String expected) {
    assertThat(operations(explain(dialect, text))).containsExactly(expected.split(" ", -1));
  }

  @Test
  void movesInvariantsOutOfBothLoops() {
    assertThat(explain("rpn", ": f $a! 0 20 [ 20 [ $a@ ln i * j * + ] ] ;"))
        .containsSubsequence("ln(", "for ", "multiply(", "for ", "multiply(");
  }

  @Test
  void aPowerAndItsDerivativesCallPowOnce() {
    String ir = explain("talc", "F(x, a, b) = DERIVATIVE(DERIVATIVE((7 - x)^a*(x - 1)^b, x), x)");
    assertThat(operations(ir)).filteredOn("pow"::equals).hasSize(2);
  }

  @Test
  void sharedPowersHaveTheBitsOfTheWholeOperations() {
    String text =
        "x^y + DERIVATIVE(x^y, x)*0.5 + DERIVATIVE(DERIVATIVE((1e-9*x)^y, x), x) + (1e-9*x)^y";
    Formula shared = Stackyard.of(Dialect.TALC).withEagerCompilation(true).formula(text, "x", "y");
    Formula whole = Stackyard.of(Dialect.TALC).withEagerCompilation(false).formula(text, "x", "y");
    for (double x :
        new double[] {
          0, -0.0, 1.1, -3, 1e-150, 1e-300, 1e160, Double.POSITIVE_INFINITY, Double.NaN
        }) {
      for (double y :
          new double[] {0, 1, 2, 3, 0.5, 1.5, -1, -2, 17, 18, 19, -14, -15, -16, -41, 2.7}) {
        assertThat((Double) shared.eval(x, y))
            .as("%s^%s", x, y)
            .isEqualTo((Double) whole.eval(x, y));
      }
    }
  }

  @Test
  void sharesCallsToPureDefinitions() {
    String ir = explain("talc", "BIG(X) = X" + "+SIN X".repeat(100) + "; F(X) = BIG X * BIG X");
    assertThat(ir).containsOnlyOnce("call BIG");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "F(X) = 2*X^3 + 3*X^2 - 4*X + 5|multiplyAdd multiplyAdd multiplyAdd",
        "F(X, A, B) = A*X^2 + B*X + 1|multiplyAdd multiplyAdd",
        "F(X) = (X + 1) + 2 - 7|add",
        "F(X) = 2*X/3*5|multiply",
        "F(X) = EXP LN X|ln exp"
      })
  void fastMathsDoesMoreButCancelsNoFunction(String text, String expected) {
    assertThat(operations(explain("talc", text, "--fast-math")))
        .containsExactly(expected.split(" ", -1));
  }

  @Test
  void fastMathsKeepsTheValueOfRandomPolynomials() {
    Random random = new Random(7);
    Stackyard talc = Stackyard.of(Dialect.TALC);
    List<String> factors =
        List.of("x", "y", "x^2", "x^3", "y^4", "x^7", "3", "0.25", "(x - y)", "(x+2)^2", "-x");
    for (int i = 0; i < 1_000; i++) {
      StringBuilder text = new StringBuilder("1");
      for (int n = random.nextInt(25); n >= 0; n--) {
        text.append(List.of("+", "-", "*", "*", "/7+").get(random.nextInt(5)));
        text.append(factors.get(random.nextInt(factors.size())));
      }
      double exact = talc.formula(text.toString(), "x", "y").eval(0.9, -1.1);
      assertThat(talc.withFastMath().formula(text.toString(), "x", "y").eval(0.9, -1.1))
          .as("%s", text)
          .isCloseTo(exact, within(1e-11 * (1 + Math.abs(exact))));
    }
  }
}
