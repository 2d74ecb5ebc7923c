package dev.stackyard.compiler.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.stackyard.compiler.CompileException;
import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.compiler.testing.Shell;
import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.Formula;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BlocksAndListsTest {
  private static final Stackyard TALC = Stackyard.of(Dialect.TALC);

  public interface Dot {
    double of(double[] xs, double scale, double[] ys);
  }

  interface Spread {
    double[] of(double[] xs);
  }

  public interface OfList {
    double of(double[] xs);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      F(n) { a = 0; b = 1; FOR k = 1 TO n { (a, b) = (b, a + b) }; a }; F(10)|55
      F(n) { s = 0; FOR k = n TO 1 { s = 1 }; s }; F(3)|0
      F(sum) { t = 0; FOR k = sum TO 4 { t = t + k }; t }; F(3)|7
      G(a, b) = b == 0 ? (a, 0) : G(b, a % b); (g, z) = G(12, 18); g|6
      Q(n) { (a, b) = n ? Q(n - 1) : (0, 1); (b, a + b) }; (a, b) = Q(10); a|89
      (a, b) = IF(1, (1, 2), (3, 4)); (a, b) = (b, a); F() = 10*a + b; F()|21
      F(n, xs[]) = n ? F(n - 1, {xs[2], xs[1] + xs[2]}) + 0*xs[1] : xs[1]; F(10, {0, 1})|55
      F(ks[], xs[]) = SERIES(xs[ks[k]], k, 1, ks[1]); F({2, 1}, {10, 5})|15
      F(x) { c = {x, 2*x}; d = c; SUM(c, d, 1) }; F(2)|13
      xs = {3, 4}; F() = HYPOT(xs); F() + MEAN(xs, 8) + LEN({}) + SUM({})|10
      CONST MAX = 5; F() = MAX - 1; F()|4
      CONST A = ROUND(INTEGRAL(x, x, 0, 2), 9); CONST L = {A, LN(e)}; L[1] + L[2]|3
      INTERP(0, {1, 2}, {5, 7}) + INTERP(1.5, {1, 2}, {5, 7}) + INTERP(9, {1, 2}, {5, 7})|18
      INTERP(3, {1}, {5})|5
      INTERP(0/0, {1}, {5})|NaN
      DERIVATIVE(INTERP(1.5, {1, x}, {0, 4}), x, 3)|-0.5
      DERIVATIVE(INTERP(x, {0, 1, 2}, {0, 1, 5}), x, 1)|4
      F(xs[], k) = xs[k]; DERIVATIVE(DERIVATIVE(F({1, x^3}, 2), x), x, 2)|12
      DERIVATIVE({1, 2}[x], x, 1)|NaN
      F(c) { x = c; WHILE ABS(x*x - c) > 1e-15 { x = (x + c/x)/2 }; x }; DERIVATIVE(F(c), c, 4)|0.25
      F(c[], x) = c[1]*x + c[2]; SOLVE(F({2, -6}, x), x, 0) + INTEGRAL(F({2, t}, t), t, 0, 2)|9
      for = 2; while = 3; to = 4; const = 5; len = 6; for*while + to*const + len|32
      """)
  void values(String source, double expected) {
    assertThat(TALC.formula(source).eval()).isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      F(n) { FOR k = 1 TO n { s = k }; s }|may not have been assigned
      F(n) { FOR k = 1 TO n { }; k }|may not have been assigned
      R = 2; F(n) { R = R*n; R }|may not have been assigned
      F(n) { FOR k = 1 TO n { k = 2 }; 1 }|a loop's counter
      F(n) { n + 1; n }|is not used
      F(n) { n = 1 }|has no result
      F(n) { 1|never closed
      F(x) = { y = x; y }|a block has no = before
      {1, 2}|must yield one number, not a list
      F(xs[]) { xs = 1; 2 }|cannot become a number
      F(x) = LEN(x)|a list is needed
      F(x) = x[1]|is not a list
      P() = (1, 2); P() + 1|gives 2 values where 1 value is needed
      (a, b) = (1, 2, 3); a|gives 3 values where 2 values are needed
      1 ? (1, 2) : 3|gives 1 value where 2
      (1,5)*2|decimal point
      (1, 2)|must yield one value
      a = 5; a = {x, 2}; F() = a; F()|is a number already
      CONST A = x; A|is not constant
      CONST A = 1; A = 2; A|cannot change
      CONST A = {1}[2]; A|bad index 2
      FOR k = 1 TO 2 { }|only in a definition's block
      """)
  void compileErrors(String source, String message) {
    assertThatThrownBy(() -> TALC.formula(source))
        .isInstanceOf(CompileException.class)
        .hasMessageContaining(message);
  }

  @Test
  void severalValuesWithAListAreToBeNamed() {
    String pair = "F(x) = (x, {x, 2}); ";

    assertThatThrownBy(() -> TALC.formula(pair + "F(3)"))
        .isInstanceOfSatisfying(
            CompileException.class,
            e -> assertThat(e.diagnostics().get(0).hint()).contains("(a, b) = ...; a"));
    assertThat(TALC.formula(pair + "(a, b) = F(3); a").eval()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {1, 2}[x]|1.5|BAD INDEX
      {1, 2}[x]|NaN|BAD INDEX
      {1, 2}[x]|4294967297|BAD INDEX
      SERIES({1, 2}[k], k, 1, x)|3|BAD INDEX
      MAX({}) + x|1|BAD INDEX
      INTERP(1, {1, x}, {1, 2})|1|BAD LIST
      INTERP(x, {1, 2}, {1})|1|BAD LIST
      F(n) { FOR k = 1 TO n { }; 1 }; F(x)|NaN|BAD COUNT
      """)
  void failures(String source, double x, String code) {
    assertThatThrownBy(() -> TALC.formula(source).eval(x))
        .isInstanceOfSatisfying(
            EvaluationException.class, e -> assertThat(e.code()).isEqualTo(code));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2~* 3~/ 4|1.5
      2~  + 3~- 4|1
      a = 2~+ 1~a*3~- 4|5
      a = 2~-a~+ 1|-1
      F(x) = 2*x~- 1~F(3)|5
      1 > 2~? 3~: 4|4
      1~AND 0|0
      """)
  void continuedLines(String lines, double expected) {
    assertThat(TALC.formula(lines.replace('~', '\n')).eval()).isEqualTo(expected);
  }

  @Test
  void anInterfaceMayTakeAndReturnArrays() {
    String dot = "SERIES(xs[k]*scale*ys[k], k, 1, LEN(xs))";
    double[] xs = {1, 2, 3};
    assertThat(TALC.implement(Dot.class, dot).of(xs, 2, new double[] {4, 5, 6})).isEqualTo(64);
    assertThat(
            TALC.implement(Dot.class, "v = {s, s}; SUM(b, v) - a[1]", "a", "s", "b").of(xs, 2, xs))
        .isEqualTo(9);
    assertThat(TALC.implement(Spread.class, "(MIN(xs), MAX(xs))").of(xs)).containsExactly(1, 3);
    assertThatThrownBy(() -> TALC.implement(Spread.class, "MIN(xs)"))
        .hasMessageContaining("several values");
    assertThatThrownBy(() -> TALC.implement(OfList.class, "F() = xs; F()", "xs"))
        .hasMessageContaining("reads the list 'xs' as a number");
  }

  @Test
  void aHostFunctionGetsACopyOfAList() {
    Stackyard host =
        TALC.withFunction(
            "least",
            2,
            3,
            values -> {
              Arrays.sort(values);
              return values[0];
            });
    double[] xs = {3, 1, 2};
    OfList least = host.implement(OfList.class, "least(xs)");
    assertThat(least.of(xs)).isEqualTo(1);
    assertThat(xs).containsExactly(3, 1, 2);
    assertThatThrownBy(() -> least.of(new double[4])).isInstanceOf(EvaluationException.class);
    assertThatThrownBy(() -> host.formula("least(1)"))
        .hasMessageContaining("takes 2 or 3 arguments");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SUM(xs)",
        "MAX(xs)",
        "SERIES(EXP(xs[k]), k, 1, LEN(xs))",
        "SERIES(xs[k + 1]*xs[k], k, 1, LEN(xs) - 1)",
        "F(v[]) { s = 0; FOR k = 1 TO LEN(v) { s = s + v[k]^2 }; s }; F(xs)"
      })
  void sumsOverAListRunInSimdUnderFastMath(String source, @TempDir Path folder) {
    for (int length : List.of(1, 511, 513, 5000, 70_000)) {
      double[] xs = new SplittableRandom(length).doubles(length).toArray();
      assertThat(TALC.withFastMath().implement(OfList.class, source).of(xs))
          .isCloseTo(TALC.implement(OfList.class, source).of(xs), withinPercentage(1e-10));
    }
    String library = source.replaceFirst("^(.*; )?(.*)$", "$1G(xs[]) = $2");
    assertThat(
            new Shell(folder)
                .stackyard("explain", "--fast-math", "-d", "talc", "-e", library)
                .success())
        .contains("fetch(");
  }

  @Test
  void aBadIndexInASimdLoopIsStillReported() {
    OfList sum = TALC.withFastMath().implement(OfList.class, "SERIES(xs[k], k, 1, 5000)");
    assertThatThrownBy(() -> sum.of(new double[4000])).hasMessageContaining("bad index 4001");
  }

  @Test
  void listsReachThePiecesOfALongMethod() {
    String terms = " + SIN(xs[k] + xs[1])".repeat(1500);
    assertThat(
            TALC.implement(OfList.class, "SERIES(0" + terms + ", k, 1, LEN(xs))")
                .of(new double[] {0, 1}))
        .isCloseTo(1500 * Math.sin(1), within(1e-9));
  }

  @Test
  void aLoopCanBeInterrupted() {
    Formula endless = TALC.formula("F(x) { WHILE x > 0 { x = x + 1 }; x }; F(y)");
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> endless.eval(1)).hasMessageContaining("interrupted");
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void aGradientGoesThroughLists() {
    double[] slopes = {2, 3};
    TALC.formula("F(c[], t) = c[1]*t + c[2]^2; F({x, y}, x)", "x", "y").gradient(slopes, slopes);
    assertThat(slopes).containsExactly(4, 6);
  }

  @Test
  void everySampleDefinitionHasAnExampleThatPasses(@TempDir Path folder) throws IOException {
    for (String name :
        List.of(
            "atmosphere.talc",
            "complex.pol",
            "finance.talc",
            "great-circle.talc",
            "least-squares.talc",
            "optics.rpn",
            "spline.talc",
            "surveying.aos")) {
      Shell shell = new Shell(folder);
      assertThat(shell.stackyard("test", Shell.sample(name)).success()).endsWith("passed\n");
      long examples =
          Files.readString(Path.of(Shell.sample(name)))
              .lines()
              .filter(line -> line.startsWith("##>"))
              .count();
      assertThat(examples)
          .isGreaterThanOrEqualTo(
              shell.stackyard("check", Shell.sample(name)).success().lines().count());
    }
  }

  @Test
  void aLongConstantTableInterpolatesLikeOneThatIsPassedIn() {
    double[] xs = new SplittableRandom(7).doubles(200, -50, 50).sorted().toArray();
    double[] ys = Arrays.stream(xs).map(Math::sin).toArray();
    String call =
        ("INTERP(x, " + Arrays.toString(xs) + ", " + Arrays.toString(ys) + ")")
            .replace('[', '{')
            .replace(']', '}');
    Formula constant = TALC.formula(call);
    Formula slope = constant.derivative("x");
    Dot passed = TALC.implement(Dot.class, "INTERP(x, xs, ys)", "xs", "x", "ys");

    for (int i = 1; i < xs.length; i++) {
      double middle = (xs[i - 1] + xs[i]) / 2;
      assertThat(constant.eval(xs[i])).isEqualTo(ys[i]);
      assertThat(constant.eval(middle)).isEqualTo(passed.of(xs, middle, ys));
      assertThat(slope.eval(middle))
          .isCloseTo((ys[i] - ys[i - 1]) / (xs[i] - xs[i - 1]), within(1e-12));
    }
  }
}
