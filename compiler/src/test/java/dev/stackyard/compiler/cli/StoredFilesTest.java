package dev.stackyard.compiler.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.cli.stored.SavedState;
import dev.stackyard.compiler.frontend.ExtraFunction;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.testing.Shell;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Type;

/** The fixtures were written by the release that introduced each format, and must never change. */
class StoredFilesTest {
  private Shell shell;

  @BeforeEach
  void inEmptyFolder(@TempDir Path folder) {
    shell = new Shell(folder);
  }

  private void copyFixture(String name, String as) throws IOException {
    Files.copy(Path.of("src/test/resources/fixtures", name), shell.folder().resolve(as));
  }

  @Test
  void stateOfVersion1OpensWhole() throws IOException {
    copyFixture("state-v1.mem", "RPNsaved.mem");
    assertThat(shell.piped("stack var 30 sin half .", "rpn").success())
        .isEqualTo("3.333e-01 0.000e+00 inf\nq = 3.142e+00\n2.500e-01\n");
  }

  @Test
  void aTapeOfVersion1OpensWhole() throws IOException {
    copyFixture("equation-v1.tape", "a.tape");
    assertThat(shell.stackyard("run", "a.tape", "--set", "A=3").success())
        .isEqualTo("+0.5000000E+01\n");
    shell.write("windows.tape", "\uFEFF" + shell.read("a.tape").replace("\n", "\r\n"));
    assertThat(shell.piped("\022\nwindows\n3\n", "talc").success()).isEqualTo("+0.5000000E+01\n");
  }

  @Test
  void stateIsKeptBitForBit() {
    shell.stackyard("rpn", "0.1 3 / 0 +/- 5e-324 2 sqr $z!").success();
    SavedState saved = SavedState.read("state", shell.folder().resolve("RPNsaved.mem"));
    assertThat(DoubleStream.of(saved.machine().stack()).boxed())
        .containsExactly(0.1 / 3, -0.0, Double.MIN_VALUE);
    assertThat(saved.machine().variable("z")).isEqualTo(Math.sqrt(2));
  }

  @Test
  void aRedefinedWordDoesNotPileUp() throws IOException {
    shell.piped(": w 1 ;\n".repeat(50), "rpn").success();
    assertThat(shell.read("RPNsaved.mem")).containsOnlyOnce("define");
  }

  @ParameterizedTest
  @CsvSource({"decimals 3,decimals 4,damaged", "checksum,'',damaged", "state 1,state 2,newer"})
  void aDamagedOrNewerStateIsReportedAndKept(String from, String to, String message)
      throws IOException {
    copyFixture("state-v1.mem", "good.mem");
    String bad = shell.read("good.mem").replace(from, to);
    shell.write("RPNsaved.mem", bad);
    Shell.Result result = shell.stackyard("rpn", "1", "2", "+");
    assertThat(result.success()).isEqualTo("3\n");
    assertThat(result.err()).containsOnlyOnce(message);
    assertThat(shell.read("RPNsaved.mem")).isEqualTo(bad);
  }

  @Test
  void aFolderThatCannotBeWrittenGivesAWarning() {
    Shell.Result result = shell.stackyard("rpn", "--state", "missing/state", "7");
    assertThat(result.success()).isEqualTo("7\n");
    assertThat(result.err()).contains("warning: cannot write missing/state");
  }

  @Test
  void jarsOfVersion1RunAndServeAsLibraries() throws Exception {
    copyFixture("library-v1.jar", "full.jar");
    copyFixture("library-v1-thin.jar", "thin.jar");
    String expected = shell.java("-jar", "full.jar").success();
    assertThat(expected).endsWith("1.414214\n");
    assertThat(shell.stackyard("run", "full.jar").success()).isEqualTo(expected);
    String classPath = "thin.jar" + File.pathSeparator + System.getProperty("java.class.path");
    assertThat(shell.java("-cp", classPath, "Fixture").success()).isEqualTo(expected);
    assertThat(
            shell.stackyard("run", "-d", "talc", "--lib", "thin.jar", "-e", "HYP(3, 4)").success())
        .isEqualTo("+0.5000000E+01\n");
  }

  @Test
  void jarsOfTheSecondReleaseRunAndServeAsLibraries() throws Exception {
    copyFixture("library-v1-second-release.jar", "full.jar");
    copyFixture("library-v1-second-release-thin.jar", "thin.jar");
    String expected = shell.java("-jar", "full.jar").success();

    assertThat(expected).startsWith("+0.7468241E+00\n").endsWith("210\n");
    assertThat(shell.stackyard("run", "full.jar").success()).isEqualTo(expected);
    String classPath = "thin.jar" + File.pathSeparator + System.getProperty("java.class.path");
    assertThat(shell.java("-cp", classPath, "Second").success()).isEqualTo(expected);
    assertThat(
            shell.stackyard("run", "-d", "talc", "--lib", "thin.jar", "-e", "ROOT(27)").success())
        .isEqualTo("+0.3000000E+01\n");
  }

  /** These were compiled with fast math, and use lists. */
  @Test
  void jarsOfTheThirdReleaseRunAndServeAsLibraries() throws Exception {
    copyFixture("library-v1-third-release.jar", "full.jar");
    copyFixture("library-v1-third-release-thin.jar", "thin.jar");
    String expected = shell.java("-jar", "full.jar").success();

    assertThat(expected).startsWith("+0.3900000E+02\n").hasLineCount(9);
    assertThat(shell.stackyard("run", "full.jar").success()).isEqualTo(expected);
    String classPath = "thin.jar" + File.pathSeparator + System.getProperty("java.class.path");
    assertThat(shell.java("-cp", classPath, "Third").success()).isEqualTo(expected);
    assertThat(
            shell
                .stackyard("run", "-d", "talc", "--lib", "thin.jar", "-e", "DOT(XS, YS)")
                .success())
        .isEqualTo("+0.3900000E+02\n");
  }

  /** These were compiled with fast math, and use matrices and whole numbers. */
  @ParameterizedTest
  @ValueSource(strings = {"library-v1-fourth-release.jar", "library-v1-fourth-release-thin.jar"})
  void jarsOfTheFourthReleaseRunAndServeAsLibraries(String fixture) throws Exception {
    copyFixture(fixture, "old.jar");
    String expected = "{1, 3, 6}\n{{3, 5}, {7, 9}}\n35\n2849.009439\n{1, 4, 12}\n10\n";

    String classPath = "old.jar" + File.pathSeparator + System.getProperty("java.class.path");
    assertThat(shell.java("-cp", classPath, "Fourth", "--format", "full").success())
        .isEqualTo(expected);
    assertThat(shell.line("stackyard run --format full old.jar", "").success()).isEqualTo(expected);
    assertThat(
            shell
                .line("stackyard run -d talc --lib old.jar --format full -e DIGITS(123)", "")
                .success())
        .isEqualTo("6\n");
  }

  @Test
  void aJarOfVersion2KeepsItsDegrees() throws Exception {
    copyFixture("library-v2.jar", "v2.jar");
    assertThat(shell.java("-jar", "v2.jar", "rise", "30").success()).isEqualTo("0.5\n");
    assertThat(
            shell
                .stackyard(
                    "run",
                    "-d",
                    "talc",
                    "--lib",
                    "v2.jar",
                    "--format",
                    "full",
                    "-e",
                    "RISE(30) + TOTAL(XS)")
                .success())
        .isEqualTo("3.5\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"library-v3.jar", "library-v3-thin.jar"})
  void aJarOfVersion3KeepsItsImportsAndTypes(String fixture) throws Exception {
    copyFixture(fixture, "v3.jar");
    String classPath = "v3.jar" + File.pathSeparator + System.getProperty("java.class.path");
    assertThat(shell.java("-cp", classPath, "Weather", "clock", "7380").success())
        .isEqualTo("2\ntrue\n");
    assertThat(
            shell
                .line("stackyard run -d talc --lib v3.jar --format full -e SOUND(0)", "")
                .success())
        .isEqualTo("331.3\n");
  }

  /** Thin jars link against these. New ones may be added, but none may change or go. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "linkage-v1.txt",
        "linkage-second-release.txt",
        "linkage-third-release.txt",
        "linkage-fourth-release.txt"
      })
  void theRuntimeStillHasEveryReleasedMethod(String list) throws Exception {
    for (String line : Files.readAllLines(Path.of("src/test/resources/fixtures", list))) {
      String[] parts = line.split(" ", -1);
      assertThat(Class.forName(parts[0]).getMethods())
          .as(line)
          .anyMatch(
              m -> m.getName().equals(parts[1]) && Type.getMethodDescriptor(m).equals(parts[2]));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "api-v1.txt",
        "api-second-release.txt",
        "api-third-release.txt",
        "api-fourth-release.txt"
      })
  void theApiStillHasEveryReleasedMember(String list) throws Exception {
    for (String line : Files.readAllLines(Path.of("src/test/resources/fixtures", list))) {
      String[] parts = line.split(" ", 2);
      Class<?> type = Class.forName(parts[0]);
      assertThat(
              Stream.<Object[]>of(type.getMethods(), type.getConstructors(), type.getFields())
                  .flatMap(Stream::of)
                  .map(member -> member.toString().replaceAll("\\b(final|abstract|default) ", "")))
          .contains(parts[1]);
    }
  }

  /** A self-contained jar brings its own copy of the runtime, which may come first. */
  @Test
  void newCodeRunsBehindTheRuntimeOfVersion1() throws Exception {
    copyFixture("library-v1.jar", "old.jar");
    List<String> calls =
        new ArrayList<>(
            List.of(
                "round(x, 1)",
                "trunc(x, 1)",
                "log(x, 2)",
                "e",
                "series(k, k, 1, 3)",
                "F(3)",
                "solve(t^2 - x, t, 1)",
                "integral(1/sqrt t, t, 0, x)",
                "derivative(gamma(x), x)"));
    for (ExtraFunction function : ExtraFunction.values()) {
      calls.add(
          function
              + "(x"
              + ", 2".repeat(ExtraFunction.find(function.name(), Rules.DEFAULT).arity() - 1)
              + ")");
    }
    shell.write("new.talc", "F(n) = n ? F(n - 1) : 1\n" + String.join("\n", calls));
    shell.stackyard("compile", "new.talc", "--set", "x=0.75", "-o", "new.jar").success();
    assertThat(shell.java("-cp", "old.jar" + File.pathSeparator + "new.jar", "New").success())
        .isEqualTo(shell.stackyard("run", "new.jar").success())
        .hasLineCount(calls.size());
  }

  @ParameterizedTest
  @CsvSource({
    "library-v1.jar,false",
    "library-v1-second-release.jar,false",
    "library-v1-second-release.jar,true",
    "library-v1-third-release.jar,true"
  })
  void anOlderJarThatComesFirstDoesNotBringBackItsMethods(String fixture, boolean isThin)
      throws Exception {
    copyFixture(fixture, "old.jar");
    shell.write(
        "new.talc", "ROUND(1e14*INTEGRAL(1/x^2, x, 1e14, inf), 9); ROUND(SOLVE(SIN x, x, 1.5), 9)");
    shell.line("stackyard compile new.talc -o new.jar" + (isThin ? " --thin" : ""), "").success();
    String classPath =
        String.join(
            File.pathSeparator,
            "old.jar",
            "new.jar",
            isThin ? System.getProperty("java.class.path") : "");
    assertThat(
            shell
                .java("-cp", classPath, "New", "--format", "full")
                .success()
                .lines()
                .map(Double::valueOf))
        .containsExactly(1.0, 0.0);
  }

  @Test
  void degreesApplyToACalculatorWithSavedDefinitions() {
    shell.stackyard("rpn", ": twice 2 * ;").success();

    assertThat(shell.stackyard("rpn", "--degrees", "30 sin twice").success()).isEqualTo("1\n");
  }

  @Test
  void degreesSurviveAFailedFirstLineAndYieldToRad() {
    Shell.Result result = shell.piped("+\n30 sin .\nrad\n30 sin .\n", "rpn", "--degrees");

    assertThat(result.out()).isEqualTo("0.5\n-0.988032\n");
  }

  @Test
  void aTapeOfVersion2OpensWhole() throws IOException {
    copyFixture("equation-v2.tape", "a.tape");
    assertThat(shell.stackyard("run", "a.tape", "--set", "A=30").success())
        .isEqualTo("+0.1000000E+01\n");
    assertThat(shell.stackyard("run", "a.tape").err()).startsWith("a.tape:5:");
  }

  @Test
  void aTapeKeepsItsAngleUnit() throws IOException {
    shell.piped("SIN 30\n\024\ndegrees\n", "talc", "--degrees").success();
    shell.piped("SIN 30\n\024\nradians\n", "talc").success();

    assertThat(shell.piped("\022\ndegrees\n", "talc").success()).isEqualTo("+0.5000000E+00\n");
    assertThat(shell.read("radians.tape")).startsWith("stackyard-tape 1\n");
    Shell.Result inRadians = shell.stackyard("run", "--degrees", "radians.tape");
    assertThat(inRadians.success()).isEqualTo("-0.9880316E+00\n");
    assertThat(inRadians.err()).contains("was saved in radians");
  }
}
