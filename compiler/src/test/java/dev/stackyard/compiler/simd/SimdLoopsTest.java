package dev.stackyard.compiler.simd;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.management.ThreadMXBean;
import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Program;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.compiler.testing.RandomLoops;
import dev.stackyard.compiler.testing.Shell;
import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.Formula;
import dev.stackyard.runtime.Machine;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds loops under fast math to the scalar ones. */
class SimdLoopsTest {
  private static final int[] LENGTHS = {1, 2, 60, 511, 512, 513, 514, 1_024, 1_025, 1_026, 2_000};
  private static final Stackyard TALC = Stackyard.of(Dialect.TALC);
  private static final Stackyard RPN = Stackyard.of(Dialect.RPN).withInputs("n", "p");
  private static final Percentage ROUNDING = Percentage.withPercentage(1e-9);

  private static String explain(String dialect, String text) {
    return new Shell(Path.of(""))
        .stackyard(
            "explain", "--fast-math", "--set", "p=1", "--set", "n=1", "-d", dialect, "-e", text)
        .success();
  }

  private static void countIfSimd(String dialect, String text) {
    Statistics.collect(explain(dialect, text).contains("$simd"));
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 40));
  }

  @Property(tries = 250, seed = "1", shrinking = ShrinkingMode.OFF)
  void seriesAgreeWithinRounding(@ForAll long seed) {
    String text = new RandomLoops(seed).talc();
    Formula exact = TALC.formula(text, "n", "p");
    Formula fast = TALC.withFastMath().formula(text, "n", "p");
    Program checked = TALC.withFastMath().program("result = " + text);
    for (int n : LENGTHS) {
      Machine machine = new Machine().setInput("n", n).setInput("p", 1.25);
      checked.run(machine);
      assertThat(fast.eval(n, 1.25))
          .as("%s at %d", text, n)
          .isCloseTo(exact.eval(n, 1.25), ROUNDING);
      assertThat(machine.variable("result"))
          .as("%s at %d", text, n)
          .isCloseTo(exact.eval(n, 1.25), ROUNDING);
    }
    countIfSimd("talc", "F(n, p) = " + text);
  }

  @Property(tries = 250, seed = "2", shrinking = ShrinkingMode.OFF)
  void programsLeaveTheSameStackAndVariables(@ForAll long seed) {
    String text = new RandomLoops(seed).rpn();
    Program exact = RPN.program(text);
    Program fast = RPN.withFastMath().program(text);
    for (int n : LENGTHS) {
      double[] expected = stateAfter(exact, n);
      double[] actual = stateAfter(fast, n);
      assertThat(actual).as(text).hasSameSizeAs(expected);
      for (int i = 0; i < expected.length; i++) {
        assertThat(actual[i]).as("%s at %d", text, n).isCloseTo(expected[i], ROUNDING);
      }
    }
    countIfSimd("rpn", text);
  }

  public interface OverList {
    double of(double[] xs, double m, double d);
  }

  @Property(tries = 80, seed = "3", shrinking = ShrinkingMode.OFF)
  void nestsOverAListGiveTheSameSumOrTheSameError(@ForAll long seed) {
    String text = new RandomLoops(seed).nestOverList();
    OverList exact = TALC.implement(OverList.class, text, "xs", "m", "d");
    OverList fast = TALC.withFastMath().implement(OverList.class, text, "xs", "m", "d");
    for (int n : LENGTHS) {
      double[] xs = new SplittableRandom(n).doubles(n, 1, 2).toArray();
      for (int d : new int[] {-1, 0, 2}) {
        Throwable error = catchThrowable(() -> exact.of(xs, 3, d));
        if (error == null) {
          assertThat(fast.of(xs, 3, d))
              .as("%s at %d, %d", text, n, d)
              .isCloseTo(exact.of(xs, 3, d), ROUNDING);
        } else {
          assertThat(catchThrowable(() -> fast.of(xs, 3, d)))
              .as("%s at %d, %d", text, n, d)
              .isInstanceOf(EvaluationException.class)
              .hasMessage(error.getMessage());
        }
      }
    }
    countIfSimd("talc", text.substring(0, text.lastIndexOf(';')));
  }

  private static double[] stateAfter(Program program, int n) {
    Machine machine = new Machine().setInput("n", n).setInput("p", 1.25);
    program.run(machine);
    return DoubleStream.concat(
            "ijqstuvwx".chars().mapToDouble(letter -> machine.variable(Character.toString(letter))),
            DoubleStream.of(machine.stack()))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "talc;F(n) = SERIES(1/k^2, k, 1, n);true",
        "talc;F(n) = PRODUCT(1 + 1/k^2, k, 1, n);true",
        "talc;SERIES(IF(k > 3 && k < p, SIN(k*p)/k, 0), k, 1, 1e6);true",
        "rpn;0 p [ i p * sin max ];true",
        "rpn;integ 10000 [ x exp ];true",
        "talc;F(p) = SERIES(p/k, k, 1, 20);false",
        "rpn;1 p [ cos ];false",
        "rpn;0 p [ i + dup 9 gt ?e ];false"
      },
      quoteCharacter = '"')
  void takesLongReductionsOnly(String dialect, String text, boolean isSimd) {
    assertThat(explain(dialect, text).contains("$simd")).isEqualTo(isSimd);
  }

  @Test
  void aNestFoldsItsLanesOnce() {
    assertThat(explain("rpn", ": f $n! 0 $n@ [ $n@ [ i j * + ] ] ;"))
        .containsPattern("(?m)^    %\\d+ = sum_of_lanes")
        .containsOnlyOnce("sum_of_lanes");
  }

  @Test
  void aNestOverAListFoldsItsLanesOnce() {
    assertThat(
            explain("talc", "F(xs[], n) = SERIES(SERIES(j*xs[k], k, 1, n), j, 1, n)")
                .split("\n\n", 0)[0])
        .containsPattern("(?m)^      %\\d+ = sum_of_lanes")
        .containsOnlyOnce("sum_of_lanes");
  }

  @Test
  void aNestKeepsEveryTermAndReportsABadIndex(@TempDir Path folder) throws Exception {
    Shell shell = new Shell(folder);
    shell.write(
        "a.talc",
        """
        RATIOS(xs[], m) {
          s = 0
          n = LEN(xs)
          FOR i = 1 TO m { FOR j = 1 TO n { s = s + IF(j > 1, xs[j]/xs[j-1], 0) } }
          s
        }
        EARLY(xs[], m) {
          s = 0
          n = LEN(xs)
          FOR i = 1 TO m { FOR j = 0 TO n - 1 { s = s + xs[j] } }
          s
        }
        """);
    shell.stackyard("compile", "--fast-math", "a.talc", "-o", "a.jar").success();
    String xs = IntStream.rangeClosed(1, 1_000).mapToObj(Integer::toString).collect(joining(","));

    assertThat(Double.parseDouble(shell.java("-jar", "a.jar", "ratios", xs, "3").success()))
        .isCloseTo(3019.45341258165, ROUNDING);
    assertThat(shell.java("-jar", "a.jar", "early", xs, "3").failure()).contains("bad index 0");
  }

  @Test
  void anErrorInANestIsTheScalarLoopsError() {
    String text = "SERIES(SERIES(j/(k - 700*j), k, 1, n), j, 1, n)";
    Machine machine = new Machine().setInput("n", 2_000);
    Throwable expected = catchThrowable(() -> TALC.program(text).run(machine));

    assertThatThrownBy(() -> TALC.withFastMath().program(text).run(machine))
        .hasMessage(expected.getMessage());
  }

  /** A loop's body makes many values, numbered by #. SUM stands for a sum that uses them all. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "p/(k + #)|s = s + IF(k > 100, SUM, 2*(SUM))",
        "p/(k + #)|s = s + IF((k > 9 && k < 900) OR (k > 990 && k != 999), SUM, 2*(SUM))",
        "SIN(k*#) + 2|s = s + IF(k > 100, IF(k > 600, SUM, 3*(SUM)), 2*(SUM))",
        "p/(k + #)|s = s + IF(p > 1, SUM, 2*(SUM))",
        "IF(k > 0, p/#, 1)|s = s + (SUM)/k",
        "xs[k + #]/k|s = s + IF(k > 100, SUM, 2*(SUM))"
      })
  void anyNumberOfValuesMayBeLiveAcrossABranch(String value, String update) {
    double[] xs = new SplittableRandom(1).doubles(3_000, 1, 2).toArray();
    for (int count : new int[] {30, 70, 130, 400}) {
      StringBuilder body = new StringBuilder();
      StringJoiner sum = new StringJoiner(" + ");
      for (int i = 1; i <= count; i++) {
        body.append("a" + i + " = " + value.replace("#", Integer.toString(i)) + "; ");
        sum.add("a" + i + "*a" + (count + 1 - i));
      }
      body.append(update.replace("SUM", sum.toString()));
      String text = "F(xs[], n, p) { s = 0; FOR k = 1 TO n { " + body + " }; s }; F(xs, n, p)";
      OverList exact = TALC.implement(OverList.class, text, "xs", "n", "p");
      OverList fast = TALC.withFastMath().implement(OverList.class, text, "xs", "n", "p");

      assertThat(fast.of(xs, 2_000, 2)).isCloseTo(exact.of(xs, 2_000, 2), ROUNDING);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1/(k - 700)",
        "SQRT(1500 - k) + LN(900 - k)",
        "IF(k > 600, LN(-k), 1/k)",
        "1/k + 1/(n - n)"
      })
  void anErrorIsTheScalarLoopsError(String term) {
    String text = "SERIES(" + term + ", k, 1, n)";
    Machine machine = new Machine().setInput("n", 2_000);
    Throwable expected = catchThrowable(() -> TALC.program(text).run(machine));

    assertThatThrownBy(() -> TALC.withFastMath().program(text).run(machine))
        .isInstanceOf(EvaluationException.class)
        .hasMessage(expected.getMessage());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "PRODUCT(IF(MOD(k, 2), 0.01, 100), k, 1, n)",
        "PRODUCT(EXP(5*COS(pi*k)), k, 1, n)",
        "PRODUCT(k, k, 1, n)",
        "PRODUCT((700 - k)/k, k, 1, n)",
        "SERIES(1e308*COS(pi*k), k, 1, n)",
        "SERIES(LN(900 - k), k, 1, n)"
      })
  void lanesThatOverflowDoNotChangeTheResult(String text) {
    for (int n : new int[] {2_000, 400_000}) {
      double expected = TALC.formula(text).eval(n);
      double actual = TALC.withFastMath().formula(text).eval(n);
      assertThat(
              Double.compare(actual, expected) == 0
                  || Math.abs(actual - expected) <= 1e-9 * Math.abs(expected))
          .as("%s, not %s", actual, expected)
          .isTrue();
    }
  }

  @Test
  void aLiveInputIsStillAskedInEveryPass() {
    for (Stackyard talc : List.of(TALC, TALC.withFastMath())) {
      int[] reads = {0};
      Machine machine = new Machine().setInputs(name -> OptionalDouble.of(++reads[0]));
      talc.program("a = SERIES(x/2, k, 1, 1000); b = SERIES(0*e, k, 1, 1000)").run(machine);

      assertThat(reads[0]).isEqualTo(2_000);
      assertThat(machine.variable("a")).isEqualTo(250_250);
    }
  }

  @Test
  void theStacksLimitStillHolds() {
    Program program = RPN.withFastMath().program("0 1000 [ i 500 eq if 1 2 3 + + + then ]");

    assertThatThrownBy(() -> program.run(new Machine().setStackLimit(3)))
        .hasMessageContaining("STK OVFL");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SERIES(SIN(k)/k, k, 1, n)",
        "SERIES(SERIES(j*k, k, 1, 600), j, 1, n)",
        "SERIES(SERIES(SERIES(i/j + k, i, 1, n/1e14), j, 1, n/1e14), k, 1, n)"
      })
  void anInterruptEndsIt(String text) throws InterruptedException {
    Formula formula = TALC.withFastMath().formula(text);
    FutureTask<Double> task = new FutureTask<>(() -> formula.eval(1e15));
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    thread.join(50);
    thread.interrupt();

    assertThatThrownBy(() -> task.get(30, TimeUnit.SECONDS)).hasMessageContaining("interrupted");
  }

  @Test
  void allocatesNothingOnceWarm() {
    Formula formula = TALC.withFastMath().formula("SERIES(IF(k < 900, SIN(k)/k, 1/k^2), k, 1, n)");
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double first = formula.eval(1_200);
    long before = threads.getCurrentThreadAllocatedBytes();
    double sum = 0;
    for (int i = 0; i < 4_096; i++) {
      sum += formula.eval(1_200) - first;
    }

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(4_096);
    assertThat(sum).isZero();
  }

  @Test
  void aJarCarriesOnlyItsKernelsAndGivesTheSameBitsOnAnyProcessor(@TempDir Path folder)
      throws Exception {
    Shell shell = new Shell(folder);
    shell.write("a.talc", "WAVE(n) = SERIES(SIN(k)/k, k, 1, n)\nPLAIN(n) = SERIES(1/k, k, 1, n)");
    shell.stackyard("compile", "--fast-math", "a.talc", "-o", "a.jar").success();

    try (ZipFile jar = new ZipFile(folder.resolve("a.jar").toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName))
          .filteredOn(name -> name.matches(".*/Simd[A-Z].*"))
          .singleElement()
          .asString()
          .endsWith("SimdSine.class");
    }
    assertThat(Double.parseDouble(shell.java("-jar", "a.jar", "wave", "1e6").success()))
        .isEqualTo(TALC.withFastMath().formula("SERIES(SIN(k)/k, k, 1, n)").eval(1e6));
    assertThat(
            shell
                .java("-XX:-UseSuperWord", "-XX:-UseFMA", "-jar", "a.jar", "plain", "1e7")
                .success())
        .isEqualTo(shell.java("-jar", "a.jar", "plain", "1e7").success());
  }
}
