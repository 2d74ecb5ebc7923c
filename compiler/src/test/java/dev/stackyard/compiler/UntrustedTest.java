package dev.stackyard.compiler;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.stackyard.compiler.driver.CodeOptions;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Programs;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.metering.Quota;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.testing.Oracle;
import dev.stackyard.compiler.testing.blocks.Parentheses;
import dev.stackyard.compiler.testing.blocks.RandomBlocks;
import dev.stackyard.compiler.testing.blocks.RandomLists;
import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.Formula;
import dev.stackyard.runtime.Machine;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UntrustedTest {
  private static final Stackyard TALC =
      Stackyard.of(Dialect.TALC).withWarningHandler(warning -> {});
  private static final Stackyard LIMITED = TALC.withLimits(Limits.untrusted());
  private static final String SPIN = "SPIN(n) { WHILE n > 0 { n += 1 }; n }\n";

  private static void assertLimit(ThrowingCallable evaluation, String reason) {
    assertThatThrownBy(evaluation)
        .isInstanceOfSatisfying(
            EvaluationException.class,
            e -> {
              assertThat(e.code()).isEqualTo("LIMIT");
              assertThat(e.reason()).contains(reason);
              assertThat(e.line()).isPositive();
            });
  }

  @Test
  void costlySourcesEndInASmallHeap() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                CostlySources.class.getName(),
                "25")
            .redirectErrorStream(true)
            .start();
    String endings = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(process.waitFor()).as(endings).isZero();
    assertThat(endings).contains("LIMIT", "units of work", "cannot be computed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      TALC|SERIES(k, k, 1, x)|steps
      TALC|F(n) { WHILE n > 0 { n += 1 }; n }; F(x)|steps
      TALC|F(n) = n < 1 ? 1 : F(n - 1) + F(n - 1); F(MIN(x, 90))|steps
      TALC|SOLVE(SERIES(t/k, k, 1, x) - 1, t, 0)|steps
      TALC|INTEGRAL(INTEGRAL(INTEGRAL(ABS(SIN(9*a*b*c)), a, 0, 9), b, 0, 9), c, 0, MIN(x, 9))|steps
      TALC|MEDIAN(RANGE(1, x))|elements
      RPN|x 0 [ 1 + ]|steps
      RPN|0 x [ i + ]|steps
      """)
  void anEvaluationEndsAtItsLimit(Dialect dialect, String source, String reason) {
    Formula formula = Stackyard.of(dialect).withLimits(Limits.untrusted()).formula(source, "x");

    assertLimit(() -> formula.eval(1e9), reason);
    assertLimit(() -> formula.evalColumns(new double[1], new double[] {1e9}), reason);
  }

  @Test
  void eachEvaluationAndEachRowHasAllTheSteps() {
    for (Stackyard talc : List.of(TALC, TALC.withFastMath())) {
      Formula formula =
          talc.withLimits(Limits.none().withSteps(1_000)).formula("SERIES(k, k, 1, n)");
      double[] out = new double[3];
      formula.evalColumns(out, new double[] {1_000, 1_000, 1_000});

      assertThat(out).containsOnly(500_500);
      assertLimit(() -> formula.eval(1_001), "limit of 1000 steps");
      assertThat(formula.eval(1_000)).isEqualTo(500_500);
    }
  }

  @Test
  void theSlopesOfALongGradientShareTheSteps() {
    String sum = IntStream.range(0, 20).mapToObj(i -> "p" + i).collect(joining(" + "));
    Formula formula =
        TALC.withLimits(Limits.none().withSteps(10_000))
            .formula("SERIES((" + sum + ")*k, k, 1, p0)");
    double[] at = new double[20];
    double[] slopes = new double[20];
    at[0] = 10;
    formula.gradient(at, slopes);
    assertThat(slopes).containsOnly(55);

    at[0] = 1_000;
    assertThat(formula.eval(at)).isEqualTo(500_500_000);
    assertLimit(() -> formula.gradient(at, slopes), "limit of 10000 steps");
  }

  @Test
  void onlyTheElementsThatAreHeldTogetherCount() {
    Stackyard talc = TALC.withLimits(Limits.none().withElements(1_000));
    Formula inTurn = talc.formula("SERIES(MEDIAN(RANGE(1, n)*k), k, 1, 50)");
    Formula together =
        talc.formula("F(d, n) { a = RANGE(1, n); d < 1 ? 0 : F(d - 1, n) + MEDIAN(a) }; F(d, 100)");

    assertThat(inTurn.eval(401)).isEqualTo(201 * 1_275);
    assertLimit(() -> inTurn.eval(1_001), "elements");
    assertThat(together.eval(5)).isEqualTo(5 * 50.5);
    assertLimit(() -> together.eval(20), "elements");
  }

  @Property(tries = 24, seed = "32", shrinking = ShrinkingMode.OFF)
  void countingChangesNoResult(@ForAll long seed) {
    Project project =
        Oracle.project(
            Language.TALC,
            seed % 2 == 0
                ? RandomBlocks.withCalculus(seed)
                : RandomLists.program(seed, 1).text(Parentheses.MINIMAL),
            false);
    Source source = project.files().get(0).source();
    Block block = Programs.read(project, false, new Problems());
    Function<Consumer<Machine>, String> outcome =
        program -> {
          StringBuilder output = new StringBuilder();
          Machine machine =
              new Machine().setOutput(output).setMessages(output).setFullPrecision(true);
          project.inputs().forEach(machine::setInput);
          try {
            program.accept(machine);
          } catch (EvaluationException e) {
            output.append(e.getMessage());
          }
          return output.toString();
        };

    assertThat(
            outcome.apply(
                Programs.compile(
                    block, source, CodeOptions.DEFAULT.withQuota(new Quota(1L << 40, 1L << 40)))))
        .as(source.text())
        .isEqualTo(outcome.apply(Programs.compile(block, source, CodeOptions.DEFAULT)));
  }

  @Test
  void aSourceIsRefusedForItsLengthOrItsWork() {
    String derivative =
        "DERIVATIVE(".repeat(10) + "SIN(x*EXP(x))*".repeat(99) + "x" + ", x)".repeat(10);

    assertThatThrownBy(() -> LIMITED.formula("x" + "+x".repeat(5_000)))
        .isInstanceOf(CompileException.class)
        .hasMessageContaining("the limit is 10000");
    assertThatThrownBy(() -> LIMITED.formula(derivative))
        .isInstanceOf(CompileException.class)
        .hasMessageContaining("units of work");
    assertThat(LIMITED.formula("x" + "+x*y".repeat(2_499)).eval(1, 1)).isEqualTo(2_500);
  }

  @Test
  void anInterruptEndsACompilationAndItsThread() throws Exception {
    FutureTask<Boolean> task =
        new FutureTask<>(
            () -> {
              assertThatThrownBy(
                      () -> TALC.formula(SPIN + "CONST C = SPIN(1)\nC" + " + 1".repeat(99)))
                  .isInstanceOf(CompileException.class)
                  .hasMessageContaining("interrupted");
              return Thread.currentThread().isInterrupted();
            });
    ThreadGroup group = new ThreadGroup("compiling");
    Thread thread = new Thread(group, task);
    thread.start();
    thread.join(100);
    thread.interrupt();
    thread.join();

    assertThat(task.get()).isTrue();
    assertThat(group.activeCount()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      TALC;^;x + x**2;6
      TALC;pow;x ↑ 2;3
      TALC;SQRT;1 + sqt x;5
      TALC;avg;MEAN(x, 1);1
      TALC;IF;x > 0 ? 1 : 2;7
      TALC;&&;x and 1;3
      TALC;series;1 + Series(k, k, 1, x);5
      TALC;FOR;'F(n) { for k = 1 TO n { n += k }; n }; F(x)';8
      TALC;*;'F(n) { n *= 2; n }; F(x)';10
      RPN;sqrt;x sqr;3
      RPN;[;0 x times [ 1 + ];11
      POLISH;sin;x SIN;3
          POLISH;**;x 2 pow;5
          POLISH;pow;x 2 **;5
      AOS;^;x y^x 2 =;3
      AOS;asin;x INV SIN;7
      EXP4J;*;2x;2
      EXP4J;sin;1 + sin(x);5
      """)
  void aForbiddenWordIsAnErrorInEverySpelling(
      Dialect dialect, String word, String source, int column) {
    assertThat(Stackyard.of(dialect).check(source, "x")).noneMatch(Diagnostic::isError);
    assertThat(Stackyard.of(dialect).withoutWords(word).check(source, "x"))
        .filteredOn(Diagnostic::isError)
        .singleElement()
        .satisfies(
            error -> {
              assertThat(error.column()).isEqualTo(column);
              assertThat(error.message()).contains("not allowed");
            });
  }

  @Test
  void librariesAndUsersOwnNamesAreNotForbidden() {
    Stackyard talc =
        TALC.withLibrary("lib.talc", "SECRET(x) = x^2\nOPEN(x) = SECRET(x) + 1")
            .withoutWords("^", "secret", "SUM");

    assertThat(talc.formula("SUM(x) = 2*x; SUM(OPEN(y))").eval(3)).isEqualTo(20);
    assertThatThrownBy(() -> talc.formula("Secret(x)")).hasMessageContaining("not allowed");
    assertThatThrownBy(() -> talc.withoutWords("WHLIE"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("while");
  }

  @Test
  void checkGivesErrorsWarningsAndNotes() {
    assertThat(TALC.check("F(a) { b = 1; a*15% + 3 }; F(x)", "x"))
        .extracting(Diagnostic::isError, Diagnostic::isNote)
        .containsExactly(tuple(false, true), tuple(false, false));
    assertThat(TALC.check("a = (1 +; b = 2 2; x", "x")).filteredOn(Diagnostic::isError).hasSize(2);
    assertThat(LIMITED.check("x".repeat(10_001))).singleElement().matches(Diagnostic::isError);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SPIN + "CONST C = SPIN(1); C",
        "CONST T = RANGE(1, 9)^2; CONST C = T[10]; C",
        "F(n) = n < 1 ? 1 : n*F(n - 1); CONST C = F(5000); C",
        "CONST A = SERIES(k, k, 1, 6e5); CONST B = SERIES(k, k, 1, 6e5); A + B",
        "G(m[][]) { m[2][1] = SOLVE(t^2 - 2, t, 1); (m, 2) }; H() { (m, n) = G(ZEROS(2, 2)); m[n] }; CONST R = H(); CONST C = R[R[1] + 9]; C"
      })
  void checkFailsOnConstantsAsFormulaDoes(String source) {
    assertThatThrownBy(() -> LIMITED.formula(source))
        .isInstanceOfSatisfying(
            CompileException.class,
            e ->
                assertThat(LIMITED.check(source))
                    .isEqualTo(e.diagnostics())
                    .anyMatch(error -> error.message().contains("cannot be computed")));
  }

  @Test
  void aConstantThatFailsLeavesStepsForTheNext() {
    assertThat(LIMITED.check(SPIN + "CONST A = SPIN(1); CONST B = SERIES(k, k, 1, 99); B"))
        .singleElement()
        .matches(error -> error.message().contains("'A'"));
  }

  @Test
  void checkLoadsNoClass() {
    ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
    IntConsumer check =
        i -> assertThat(TALC.check("CONST C = SERIES(k, k, 1, 99 + " + i + "); C*x")).isEmpty();
    IntStream.range(0, 200).forEach(check);
    long before = classes.getTotalLoadedClassCount();
    IntStream.range(0, 200).forEach(check);

    assertThat(classes.getTotalLoadedClassCount() - before).isLessThan(20);
  }
}
