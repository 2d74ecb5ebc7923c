package dev.stackyard.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stackyard.compiler.driver.FormulaBuild;
import dev.stackyard.compiler.driver.FormulaSource;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.Library;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.Supplied;
import dev.stackyard.compiler.link.ColumnKernel;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.Formula;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The build runs this twice: in a plain JVM, and in one that has the Vector API. */
class ColumnsTest {
  private static final double[] SPECIAL = {
    0,
    -0.0,
    1,
    -1,
    0.5,
    2,
    -2.5,
    709.8,
    1e78,
    -1e103,
    1e200,
    1e-110,
    Double.MIN_VALUE,
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY
  };

  private static final int ROWS = 1_003;

  /** Every pair of special values, and then ordinary ones. */
  private static double[] column(int which, int rows) {
    double[] values = new SplittableRandom(which).doubles(rows, -3, 3).toArray();
    for (int i = 0; i < Math.min(rows, SPECIAL.length * SPECIAL.length); i++) {
      values[i] = SPECIAL[which == 0 ? i % SPECIAL.length : i / SPECIAL.length];
    }
    return values;
  }

  private static FormulaBuild build(Language language, String text, boolean fastMath) {
    Context context =
        Context.of(Context.Purpose.FORMULA, Supplied.of(Set.of("x", "y")), new Library());
    Project.SourceFile file =
        new Project.SourceFile(language, new Source("test", text), Rules.DEFAULT);
    return new FormulaBuild(
        FormulaSource.read(file, context, List.of("x", "y"), new Problems()), fastMath);
  }

  private static void assertMatchesEval(
      Formula f, double[] out, double[] xs, double[] ys, double ulps) {
    for (int i = 0; i < out.length; i++) {
      double expected = f.eval(xs[i], ys[i]);
      boolean near =
          expected != 0
              && Double.isFinite(expected)
              && Math.abs(out[i] - expected) <= ulps * Math.ulp(expected);
      if (!near) {
        assertThat((Double) out[i]).as("at %s, %s", xs[i], ys[i]).isEqualTo((Double) expected);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7, 8, 9, 8_191, 8_193, 300_001})
  void anyLengthGivesWhatEvalGives(int rows) {
    Formula f = Stackyard.of(Dialect.TALC).formula("IF(x > y, x*y, x/y) + 1");
    double[] xs = column(0, rows);
    double[] ys = column(1, rows);
    double[] out = new double[rows];
    f.evalColumns(out, xs, ys);
    assertMatchesEval(f, out, xs, ys, 0);
    double[] inPlace = xs.clone();
    f.evalColumnsParallel(inPlace, inPlace, ys);
    assertMatchesEval(f, inPlace, xs, ys, 0);
  }

  @Test
  void formulasWithLoopsOrHostFunctionsStillWork() {
    Stackyard rpn = Stackyard.of(Dialect.RPN).withFunction("half", x -> x / 2);
    Formula f = rpn.formula("solve 1 [ x y half - ] 20 [ i ] 20 [ + ] z floor +", "y", "z");
    double[] ys = new SplittableRandom(1).doubles(20_000).toArray();
    double[] out = new double[ys.length];
    f.evalColumnsParallel(out, ys, ys);
    assertMatchesEval(f, out, ys, ys, 0);
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> double sneak(Throwable failure) throws T {
    throw (T) failure;
  }

  @Test
  void aCheckedExceptionOnAHelperThreadReachesTheCaller() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
    Thread caller = Thread.currentThread();
    Formula f =
        Stackyard.of(Dialect.TALC)
            .withFunction(
                "read",
                x -> {
                  LockSupport.parkNanos(100_000);
                  return Thread.currentThread() == caller
                      ? x
                      : ColumnsTest.<RuntimeException>sneak(new IOException("gone"));
                })
            .formula("read x");
    assertThatThrownBy(() -> f.evalColumnsParallel(new double[20_000], new double[20_000]))
        .isInstanceOf(IOException.class);
  }

  @Test
  void anInterruptIsNoticedAfterTheRowOfAHostFunction() {
    AtomicInteger calls = new AtomicInteger();
    Formula f =
        Stackyard.of(Dialect.TALC)
            .withFunction(
                "slow",
                x -> {
                  if (calls.incrementAndGet() == 3) {
                    Thread.currentThread().interrupt();
                  }
                  return x;
                })
            .formula("slow x");
    assertThatThrownBy(() -> f.evalColumns(new double[999], new double[999]))
        .hasMessageContaining("interrupted");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(calls).hasValue(3);
  }

  @Test
  void anErrorOnAnyThreadReachesTheCaller() {
    double[] counts = new double[500_000];
    Arrays.fill(counts, 9);
    counts[400_000] = -1;
    Formula f = Stackyard.of(Dialect.RPN).formula("0 x [ i + ]");
    assertThatThrownBy(() -> f.evalColumnsParallel(new double[counts.length], counts))
        .isInstanceOf(EvaluationException.class)
        .hasMessageContaining("count");
  }

  /**
   * The ulps allow for each side being off by its function's whole bound, in opposite directions.
   */
  @Tag("vector-api")
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "TALC; -(x+y)*(x-y)/y + ABS x; 0",
        "TALC; MIN(x, y); 0",
        "TALC; MAX(x, y); 0",
        "TALC; TFS x; 0",
        "TALC; x^2 + y^-1; 0",
        "TALC; x^3; 0",
        "TALC; x^4; 0",
        "TALC; x^.5; 0",
        "TALC; SQT x; 0",
        "TALC; (x<y) + 2*(x<=y) + 4*(x==y); 0",
        "TALC; (x>y) + 2*(x>=y) + 4*(x!=y); 0",
        "TALC; IF(x, IF(y > 1, 1, y), 3); 0",
        "TALC; x && y; 0",
        "POLISH; x y /; 0",
        "POLISH; x SQRT; 0",
        "POLISH; x LN; 1",
        "POLISH; x EXP; 1",
        "TALC; x^y; 1",
        "TALC; SIN x; 1",
        "TALC; COS x; 1",
        "TALC; TAN x; 1",
        "TALC; ATN x; 1",
        "TALC; EXP x; 1",
        "TALC; LN x; 1",
        "TALC; HYPOT(x, y); 1",
        "TALC; ASIN x; 2",
        "TALC; ACOS x; 2",
        "TALC; LOG x; 2",
        "TALC; LOG1P x; 2",
        "TALC; EXPM1 x; 2",
        "TALC; CBRT x; 2",
        "TALC; ATAN2(x, y); 4",
        "TALC; SINH x; 5",
        "TALC; COSH x; 5",
        "TALC; TANH x; 5"
      })
  void vectorCodeMatchesScalarCode(Language language, String text, double ulps) {
    FormulaBuild build = build(language, text, false);
    Formula f = build.formula();
    ColumnKernel kernel = build.vectorKernel().orElseThrow();
    double[][] columns = {column(0, ROWS), column(1, ROWS)};
    double[] out = new double[ROWS];
    kernel.run(out, columns, 0, ROWS);
    assertMatchesEval(f, out, columns[0], columns[1], ulps);
    // Only compiled code uses the vector maths library, so run it often enough to be compiled.
    for (int i = 0; ulps > 0 && i < 4_000; i++) {
      kernel.run(out, columns, 0, ROWS);
    }
    assertMatchesEval(f, out, columns[0], columns[1], ulps);
  }

  @Tag("vector-api")
  @Test
  void whatHasNoVectorCodeGetsNoVectorLoop() {
    assertThat(build(Language.TALC, "FACT x", false).vectorKernel()).isEmpty();
    assertThat(build(Language.RPN, "x 20 [ y + ]", false).vectorKernel()).isEmpty();
    assertThat(build(Language.TALC, "3*x^2 + 2*x + y", true).vectorKernel()).isPresent();
  }
}
