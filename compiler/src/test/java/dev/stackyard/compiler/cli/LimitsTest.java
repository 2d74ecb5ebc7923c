package dev.stackyard.compiler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.testing.CompiledJar;
import dev.stackyard.compiler.testing.Shell;
import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.Formula;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each limit, just below and just above. The build gives the tests a heap of 1 GiB. */
class LimitsTest {
  private Shell shell;

  @BeforeEach
  void inEmptyFolder(@TempDir Path folder) {
    shell = new Shell(folder);
  }

  private Shell.Result run(String dialect, String text, String... options) {
    Stream<String> command = Stream.of("run", "-d", dialect, "--set=x=1", "--format=full", "-");
    return shell.piped(text, Stream.concat(command, Stream.of(options)).toArray(String[]::new));
  }

  private static String numbered(int from, int to, IntFunction<String> text) {
    return IntStream.range(from, to).mapToObj(text).collect(Collectors.joining(" "));
  }

  @Test
  void aSourceOfSixteenMebibytes() {
    String text = "x " + "1.25 +  ".repeat(Source.MAX_BYTES / 8 - 1) + "      ";
    assertThat(text).hasSize(Source.MAX_BYTES);
    assertThat(run("rpn", text).success()).isEqualTo("2621439.75\n");
    String failing = "x" + " 1 +".repeat(400_000) + "\n drop drop";
    assertThat(run("rpn", failing).failure()).startsWith("<stdin>:2:7: error: STK UNFL");
    assertThat(run("rpn", text + " ").failure()).contains("limit of 16 MiB");
  }

  @ParameterizedTest
  @CsvSource({
    "talc,(,)",
    "talc,-,''",
    "talc,x^,''",
    "talc,'ABS ',''",
    "talc,'IF(x,',',2)'",
    "aos,(,)",
    "aos,x^,''"
  })
  void aThousandLevelsOfNesting(String dialect, String before, String after) {
    assertThat(run(dialect, before.repeat(1_000) + "x" + after.repeat(1_000)).success())
        .isEqualTo("1\n");
    for (int levels : new int[] {1_001, 300_000}) {
      assertThat(run(dialect, before.repeat(levels) + "x" + after.repeat(levels)).failure())
          .contains("limit of 1,000");
    }
  }

  @Test
  void aThousandNestedCalls() {
    IntFunction<String> chain =
        n ->
            "M0 [ 1 + ] "
                + numbered(1, n, i -> "M" + i + " [ M" + (i - 1) + " 1 + ]")
                + " 0 M"
                + (n - 1)
                + " P";
    assertThat(run("polish", chain.apply(1_000)).success()).isEqualTo("1000\n");
    assertThat(run("polish", chain.apply(1_001)).failure()).contains("limit of 1,000");
  }

  @Test
  void aMillionValuesOnTheStack() {
    assertThat(run("rpn", "1000000 [ i ]").success()).isEqualTo("1\n");
    assertThat(run("rpn", "1000001 [ i ]").failure()).contains("limit of 1000000");
    assertThat(run("rpn", "1000001 [ i ]", "--stack-limit=1000001").success()).isEqualTo("1\n");
  }

  @Test
  void aHundredParameters() throws Exception {
    shell.write("a.rpn", ": most" + " +".repeat(99) + " ; : more" + " +".repeat(100) + " ;");
    assertThat(shell.stackyard("check", "a.rpn").success())
        .contains("void more(Machine)", "more than 100 values");
    try (CompiledJar jar = CompiledJar.of(shell, "a.rpn")) {
      assertThat(jar.call("most", IntStream.rangeClosed(1, 100).asDoubleStream().toArray()))
          .containsExactly(5050);
    }
  }

  @Test
  void aNameOfAThousandCharacters() {
    IntFunction<String> text = n -> "é".repeat(n) + " = 2; " + "é".repeat(n);
    assertThat(run("talc", text.apply(1_000)).success()).isEqualTo("2\n");
    assertThat(run("talc", text.apply(70_000)).failure()).contains("limit of 1,000 characters");
  }

  @ParameterizedTest
  @CsvSource({"talc,+x", "talc,&&x", "aos,+x"})
  void aFlatChainOf300000Terms(String dialect, String link) {
    assertThat(run(dialect, "x" + link.repeat(299_999)).success())
        .isEqualTo(link.equals("+x") ? "300000\n" : "1\n");
  }

  @Test
  void aHundredAndFiftyThousandWritesToOneList() {
    assertThat(run("talc", "SUM({" + "x, ".repeat(150_000) + "})").success()).isEqualTo("150000\n");
  }

  @Test
  void aDefinitionOfTooManyOperands() {
    assertThat(run("talc", "F(x) = x" + "+x".repeat(2_500_000)).failure())
        .contains("limit of 2,500,000 operands");
  }

  @Test
  void fiftyThousandEquations() {
    String text = numbered(0, 50_000, i -> "(" + i + " + x)/SQT x\n");
    assertThat(run("talc", text).lines()).hasSize(50_000).startsWith("1").endsWith("50000");
  }

  @Test
  void aHundredThousandConstantsInOneLoopBody() {
    String half = numbered(0, 50_000, i -> i + ".5 +");
    String otherHalf = numbered(50_000, 100_000, i -> i + ".5 +");
    assertThat(run("rpn", "x 9 [ " + half + " i 7 eq ?e " + otherHalf + " ]").success())
        .isEqualTo("11250000001\n");
  }

  @Test
  void tenThousandMacrosInOneLibrary() throws Exception {
    shell.write("many.pol", numbered(0, 10_000, i -> "M" + i + " [ S. " + i + " + L ]\n"));
    try (CompiledJar jar = CompiledJar.of(shell, "many.pol")) {
      assertThat(jar.call("m9999", 2)).containsExactly(10_001, 2);
    }
    assertThat(run("rpn", "1 m5000 +", "--lib=lib.jar").success()).isEqualTo("5002\n");
  }

  @Test
  void sixtyMacrosThatEachCallTheOneBeforeTwice() {
    String macros =
        "M0 [ 1 + ] " + numbered(1, 61, i -> "M" + i + " [ M" + (i - 1) + " M" + (i - 1) + " ]");
    Shell.Result result = run("polish", macros + " 0 M20 P\n0 M60 P", "--timeout=1.5");
    assertThat(result.out()).isEqualTo("1048576\n");
    assertThat(result.failure()).contains("<stdin>:", "timed out");
  }

  @Test
  void aTimeoutStopsARunawaySolve() {
    assertThat(run("rpn", "solve 1 [ integ 1e9 [ y x2 1 + ] 1 + ]", "--timeout=0.2").failure())
        .contains("<stdin>:1:", "timed out");
  }

  @ParameterizedTest
  @CsvSource({"(,)", "'IF(x,',',2)'", "-,''"})
  void deepNestingFromAThreadWithASmallStack(String before, String after) throws Exception {
    FutureTask<double[]> task =
        new FutureTask<>(
            () -> {
              Formula f =
                  Stackyard.of(Dialect.TALC).formula(before.repeat(990) + "x" + after.repeat(990));
              double[] out = new double[1];
              f.evalColumns(out, new double[] {3});
              return new double[] {f.eval(3), out[0]};
            });
    new Thread(null, task, "small", 512 << 10).start();
    assertThat(task.get()).containsExactly(3, 3);
  }

  @Test
  void aSessionOfTwentyThousandLinesInLittleMemory() throws Exception {
    Path lines =
        shell.write(
            "lines", numbered(1, 20_001, i -> ": w " + i + " $a+ ; " + i + " $a+\n") + "$a@\n");
    List<String> command = new ArrayList<>(List.of("-Xmx48m", "-XX:MaxMetaspaceSize=40m"));
    command.addAll(Shell.stackyardInItsOwnJvm("rpn"));
    Process process =
        shell
            .javaProcess(command.toArray(String[]::new))
            .redirectInput(lines.toFile())
            .redirectErrorStream(true)
            .start();
    assertThat(process.getInputStream()).hasContent("200010000");
  }

  @Test
  void tenThousandDefinitionsWithTheirOwnParameterNames() throws Exception {
    shell.write(
        "many.talc", numbered(0, 10_000, i -> "F#(A#,B#,C#) = A#+B#*C#\n".replace("#", "" + i)));
    try (CompiledJar jar = CompiledJar.of(shell, "many.talc")) {
      assertThat(jar.call("f9999", 1, 2, 3)).containsExactly(7);
    }
  }

  @Test
  void thousandsOfPresetInputs() throws Exception {
    shell.write("a.rpn", "a_rather_long_name_of_input_4999");
    String settings = numbered(0, 5_000, i -> "--set=a_rather_long_name_of_input_" + i + "=" + i);
    shell.stackyard(("compile a.rpn -o a.jar " + settings).split(" ", -1)).success();
    assertThat(shell.java("-jar", "a.jar").success()).isEqualTo("4999\n");
  }

  @Test
  void aCallerOfAVeryWideDefinition() throws Exception {
    shell.write(
        "a.rpn", ": total " + "+ ".repeat(2_000) + "; : g " + "dup ".repeat(2_000) + "total ;");
    try (CompiledJar jar = CompiledJar.of(shell, "a.rpn")) {
      assertThat(jar.call("g", 1)).containsExactly(2_001);
    }
    assertThat(
            Stackyard.of(Dialect.TALC)
                .withLibrary(shell.folder().resolve("a.rpn"))
                .formula("g(x)")
                .eval(2))
        .isEqualTo(4_002);
  }

  @Test
  void recursionOnASmallStackIsStillAnOverflowOfOurs() throws Exception {
    String terms = numbered(1, 300, i -> "SIN(n + " + i + ")*(") + "F(n + 1)" + ")".repeat(299);
    Formula f = Stackyard.of(Dialect.TALC).formula("F(n) = " + terms + "; F(x)");
    FutureTask<Double> task = new FutureTask<>(() -> f.eval(0));
    new Thread(null, task, "small", 256 << 10).start();
    assertThatThrownBy(task::get)
        .cause()
        .isInstanceOf(EvaluationException.class)
        .hasMessageContaining("RECURSION OVFL");
  }
}
