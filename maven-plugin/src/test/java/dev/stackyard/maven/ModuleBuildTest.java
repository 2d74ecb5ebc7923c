package dev.stackyard.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stackyard.compiler.Stackyard;
import dev.stackyard.compiler.driver.CodeOptions;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.apache.maven.project.MavenProject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class ModuleBuildTest {
  private static final Options PLAIN =
      new Options(List.of(), Rules.DEFAULT, CodeOptions.DEFAULT, false, false);
  private static final FileTime LONG_AGO = FileTime.fromMillis(1_000_000);

  @TempDir Path module;

  private Path write(String name, String text) throws IOException {
    Path file = module.resolve("src").resolve(name).normalize();
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private void build(Options options) throws IOException, MojoFailureException {
    build(options, "default", "src", new HashMap<>());
  }

  private void build(Options options, String id, String folder, Map<String, Path> claims)
      throws IOException, MojoFailureException {
    new ModuleBuild(
            new ModuleSources(
                module, module.resolve(folder), options, new Deadline(0), new SystemStreamLog()))
        .update(
            new Outputs(
                module.resolve("out/java"),
                module.resolve("out/classes"),
                module.resolve("ledgers/" + id),
                claims));
  }

  private List<Path> outputs() throws IOException {
    try (Stream<Path> files = Files.walk(module.resolve("out"))) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  /** Compiles the Java sources, as the next phase would, and calls a method. */
  private Object call(String className, String method, double argument) throws Exception {
    Path classes = module.resolve("out/classes");
    List<String> command =
        new ArrayList<>(
            List.of(
                "-Xlint:all,-path",
                "-Xdoclint:all/protected",
                "-Werror",
                "-proc:none",
                "-d",
                classes.toString(),
                "-cp",
                classes + File.pathSeparator + System.getProperty("java.class.path")));
    outputs().stream()
        .map(Path::toString)
        .filter(name -> name.endsWith(".java"))
        .forEach(command::add);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, command.toArray(String[]::new)))
        .isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
      return loader.loadClass(className).getMethod(method, double.class).invoke(null, argument);
    }
  }

  @Test
  void eachFileBecomesAClassInThePackageOfItsFolder() throws Exception {
    write("a/b/plane-areas.talc", "## Its */ area.\nSQUARE(side) = side^2");
    write("stack.pol", "TWICE [ 2 * ] BOTH [ S L L ] SHOW [ P ] DROP [ S ]");
    build(PLAIN);
    assertThat(call("a.b.PlaneAreas", "square", 3)).isEqualTo(9.0);
    assertThat(call("Stack", "both", 3)).isEqualTo(new double[] {3, 3});
    assertThat(module.resolve("out/java/a/b/PlaneAreas.java"))
        .content()
        .contains("square(double side)", "Its *&#47; area.");
  }

  @Test
  void listsConstantsAndExamplesReachTheJavaSource() throws Exception {
    write(
        "f.talc",
        "CONST BASIS = 1/3\n##> f(3) = 1.00\nF(x) = x*BASIS\nSPREAD(xs[]) = (MIN(xs), MAX(xs))");
    build(PLAIN);
    assertThat(call("F", "f", 3)).isEqualTo(1.0);
    assertThat(module.resolve("out/java/F.java"))
        .content()
        .contains(
            "double BASIS = 0.3333333333333333;",
            "Example: <code>f(3) = 1.00</code>",
            "double[] spread(double[] xs)");
  }

  @Test
  void aFailingExampleFailsTheBuild() throws Exception {
    write("f.talc", "##> f(1) = 2.0\n##> f(2) = 4.0\nF(x) = x + 1");
    assertThatThrownBy(testGoal()::execute)
        .hasMessageContaining("f.talc:2:5: error: expected 4.0, but got 3")
        .hasMessageNotContaining("f.talc:1");
  }

  private TestMojo testGoal() {
    TestMojo goal = new TestMojo();
    goal.project = new MavenProject();
    goal.project.setFile(module.resolve("pom.xml").toFile());
    goal.sourceDirectory = module.resolve("src").toFile();
    goal.reportsDirectory = module.resolve("reports").toFile();
    return goal;
  }

  @Test
  void examplesAreChosenIgnoredSkippedAndReportedAsTestsAre() throws Exception {
    write("p/a.talc", "##> f(1) = 2.0\n##> g(1) = 0 < 1 # \001\nF(x) = x + 1\nG(x) = 0");
    write("p/b.talc", "##> f(1) = 9\nF(x) = x");
    TestMojo chosen = testGoal();
    chosen.test = "A#f";
    chosen.execute();
    assertThat(module.resolve("reports/TEST-p.B-examples.xml")).doesNotExist();

    TestMojo skipped = testGoal();
    skipped.skipExamples = true;
    skipped.execute();

    TestMojo ignoring = testGoal();
    ignoring.testFailureIgnore = true;
    ignoring.execute();
    Document report =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(module.resolve("reports/TEST-p.A-examples.xml").toFile());
    assertThat(
            XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                    "/testsuite[@tests=2][@failures=1]/testcase[@classname='p.A']/failure/@message",
                    report))
        .isEqualTo("expected 0 < 1, which is 1, but got 0");
  }

  @Test
  void aChangeToAnImportedFileIsNoticed() throws Exception {
    write("f.talc", "IMPORT \"../shared/g.talc\"\nF(x) = G(x)");
    write("../shared/g.talc", "IMPORT \"h.rpn\"\nG(x) = H(x)");
    write("../shared/h.rpn", ": h 2 * ;");
    build(PLAIN);
    assertThat(call("F", "f", 5)).isEqualTo(10.0);
    write("../shared/h.rpn", ": h 3 * ;");
    build(PLAIN);
    assertThat(call("F", "f", 5)).isEqualTo(15.0);
  }

  @Test
  void recordsAndTagsPassTheLinters() throws Exception {
    write(
        "code.talc",
        """
        ## A class.

        ## @param low the <smaller>
        ## @deprecated use {@link nothing}
        ## @throws if it must
        ## @see twice
        CODE(x): (low: INT, all[]) = (FLOOR(x), {x, x})
        SIGNS(x): (up: BOOLEAN, hashCode: LONG) = (x > 0, x)
        TWICE(n: LONG, xs[]) = n*xs
        """);
    build(PLAIN);
    assertThat(call("Code", "signs", 3)).hasToString("Signs[up=true, hashCode_=3]");
    assertThat(call("Code", "code", 3.5).toString()).startsWith("CodeResult[low=3, all=");
  }

  /** The others are for the historical calculators, for the driver, or for the API's limits. */
  @Test
  void eachOptionIsAParameter() {
    Stream<String> fields =
        Stream.of(Rules.class, CodeOptions.class)
            .flatMap(type -> Stream.of(type.getRecordComponents()))
            .map(RecordComponent::getName);
    List<String> options =
        Stream.concat(Stream.of(Rules.Flag.values()).map(flag -> Names.key(flag.name())), fields)
            .filter(
                name ->
                    !Set.of("flags", "vintage", "trace", "cards", "imports", "quota")
                        .contains(name))
            .toList();

    assertThat(Stream.of(SourcesMojo.class.getDeclaredFields()).map(Field::getName))
        .containsAll(options);
  }

  @Test
  void eachOptionReachesTheClass() throws Exception {
    write("f.talc", "F(x) = SIN(x)\nG(x) = x/49");
    TestMojo goal = testGoal();
    goal.degrees = true;
    goal.fastMath = true;
    build(goal.options(false));
    assertThat(call("F", "f", 30)).isEqualTo(0.5);
    assertThat(call("F", "g", 49)).isEqualTo(49 * (1.0 / 49));
  }

  @Test
  void aStrictBuildFailsOnAWarning() throws Exception {
    write("f.talc", "F(x) = x + y");
    assertThatThrownBy(
            () -> build(new Options(List.of(), Rules.DEFAULT, CodeOptions.DEFAULT, false, true)))
        .hasMessageContaining("'y' is not declared");
    build(PLAIN);
  }

  @Test
  void anUnchangedBuildTouchesNothing() throws Exception {
    write("f.talc", "F(x) = x + 1");
    build(PLAIN);
    for (Path file : outputs()) {
      Files.setLastModifiedTime(file, LONG_AGO);
    }
    build(PLAIN);
    assertThat(outputs())
        .hasSize(4)
        .allSatisfy(file -> assertThat(Files.getLastModifiedTime(file)).isEqualTo(LONG_AGO));
  }

  @Test
  void aChangedLibraryOrOptionOrALostClassIsNoticed() throws Exception {
    write("f.talc", "F(x) = G(x)/49");
    List<Path> libraries = List.of(write("g.talc", "G(x) = x"));
    build(new Options(libraries, Rules.DEFAULT, CodeOptions.DEFAULT, false, false));
    assertThat(call("F", "f", 49)).isEqualTo(1.0);
    write("g.talc", "G(x) = -x");
    build(new Options(libraries, Rules.DEFAULT, CodeOptions.DEFAULT, false, false));
    assertThat(call("F", "f", 49)).isEqualTo(-1.0);
    build(
        new Options(
            libraries, Rules.DEFAULT, CodeOptions.DEFAULT.withFastMath(true), false, false));
    Files.delete(module.resolve("out/classes/F$Code.class"));
    build(
        new Options(
            libraries, Rules.DEFAULT, CodeOptions.DEFAULT.withFastMath(true), false, false));
    assertThat(call("F", "f", 49)).isEqualTo(-49 * (1.0 / 49));
  }

  @Test
  void aDeletedSourceTakesAllItsClassesWithIt() throws Exception {
    Path source = write("p/f.talc", "F(x) = x");
    build(new Options(List.of(), Rules.DEFAULT, CodeOptions.DEFAULT, true, false));
    assertThat(call("p.F", "f", 1)).isEqualTo(1.0);
    assertThat(module.resolve("out/classes/p/FSpark$f.class")).exists();
    Files.delete(source);
    build(PLAIN);
    assertThat(outputs()).isEmpty();
  }

  @Test
  void theErrorModeReachesTheMethods() throws Exception {
    write("f.talc", "F(x) = 1/x");
    build(new Options(List.of(), Options.rulesFor("stop"), CodeOptions.DEFAULT, false, false));
    assertThatThrownBy(() -> call("F", "f", 0)).cause().hasMessageContaining("f.talc:1:9");
    assertThatThrownBy(
            () ->
                build(
                    new Options(
                        List.of(), Options.rulesFor("halt"), CodeOptions.DEFAULT, false, false)))
        .hasMessageContaining("not 'halt'");
  }

  @Test
  void everyFilesErrorsAreToldWithTheirPlacesAndToldAgain() throws Exception {
    write("a.talc", "F(x) = x\nG(x) = x +* 2");
    write("b.rpn", ": f 1 ;");
    write("b.talc", "F(x) = x");
    write("no-name/c.talc", "F(x) = x");
    for (int run = 0; run < 2; run++) {
      assertThatThrownBy(() -> build(PLAIN))
          .isInstanceOf(MojoFailureException.class)
          .hasMessageContainingAll(
              "src/a.talc:2:11: error",
              "B is also made from src/b.rpn",
              "'no-name' is not a Java identifier");
    }
  }

  @Test
  void anotherExecutionOfTheSameFolderLeavesNothingStale() throws Exception {
    write("f.talc", "TWICE(x) = 2*x");
    build(PLAIN);
    write("f.talc", "TWICE(x) = 3*x");
    Path added = write("g.talc", "G(x) = x");
    build(PLAIN, "default-cli", "src", new HashMap<>());
    write("f.talc", "TWICE(x) = 2*x");
    Files.delete(added);
    build(PLAIN);

    assertThat(call("F", "twice", 21)).isEqualTo(42.0);
    assertThat(module.resolve("out/classes/G$Code.class")).doesNotExist();
  }

  @Test
  void anAlteredOutputIsMadeAgain() throws Exception {
    write("f.talc", "TWICE(x) = 2*x");
    build(PLAIN);
    Files.writeString(module.resolve("out/classes/F$Code.class"), "damaged");
    build(PLAIN);

    assertThat(call("F", "twice", 21)).isEqualTo(42.0);
  }

  @Test
  void aSourceMayMoveBetweenExecutionsButNotBeInBoth() throws Exception {
    Path first = write("a/f.talc", "F(x) = x + 1");
    build(PLAIN, "a", "src/a", new HashMap<>());
    write("b/f.talc", "F(x) = x + 1");
    Map<String, Path> claims = new HashMap<>();
    build(PLAIN, "b", "src/b", claims);
    assertThatThrownBy(() -> build(PLAIN, "a", "src/a", claims))
        .hasMessageContaining("made from both");

    Files.delete(first);
    build(PLAIN, "a", "src/a", new HashMap<>());
    assertThat(call("F", "f", 1)).isEqualTo(2.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "module m {}",
        "module m { requires static dev.stackyard.runtime; }",
        "module m { // requires dev.stackyard.runtime;\n }"
      })
  void aModuleMustReadTheRuntime(String declaration) throws Exception {
    Path compiler =
        Path.of(Stackyard.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Requirements.checkModule("module m { requires transitive dev.stackyard.runtime ; }", List.of());
    Requirements.checkModule("module m { requires dev.stackyard.compiler; }", List.of(compiler));

    assertThatThrownBy(() -> Requirements.checkModule(declaration, List.of(compiler)))
        .hasMessageContaining("requires dev.stackyard.runtime;");
  }

  @Test
  void anEndlessConstantOrExampleIsNamedByItsLine() throws Exception {
    Path folder = Files.createDirectories(module.resolve("endless"));
    String spin = "SPIN(x) { WHILE x > 0 { x += 1 }; x }\n";
    ModuleExamples examples =
        new ModuleExamples(
            new ModuleSources(module, folder, PLAIN, new Deadline(1), new SystemStreamLog()), "");
    Files.writeString(folder.resolve("a.talc"), spin + "\nCONST C = SPIN(1)\nG(x) = x\n");
    Files.writeString(folder.resolve("b.talc"), "\n##> SPIN(1) = 0\n" + spin);

    assertThatThrownBy(() -> examples.run(module.resolve("reports")))
        .hasMessageContainingAll("a.talc:3:", "b.talc:2:", "timeout of 1 second");
    assertThat(Thread.currentThread().isInterrupted()).isFalse();
  }
}
