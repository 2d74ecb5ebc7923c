package dev.stackyard.compiler.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.testing.Shell;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.zip.ZipFile;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavadocTest {
  private Shell shell;

  @BeforeEach
  void inEmptyFolder(@TempDir Path folder) {
    shell = new Shell(folder);
  }

  /** Returns the Java source without its comments' margins, once it has passed doclint. */
  private String javaOf(String talc) throws Exception {
    shell.write("a.talc", talc);
    shell.line("stackyard compile a.talc -o a.jar --sources s.jar", "").success();
    try (ZipFile jar = new ZipFile(shell.folder().resolve("s.jar").toFile())) {
      String java =
          new String(
              jar.getInputStream(jar.getEntry("A.java")).readAllBytes(), StandardCharsets.US_ASCII);
      assertThat(javac("-Xdoclint:all/protected", shell.write("src/A.java", java)))
          .as(java)
          .isEmpty();
      return java.replaceAll("\n +\\* ", "\n");
    }
  }

  private String javac(String option, Path source) {
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    String classPath =
        shell.folder().resolve("a.jar")
            + File.pathSeparator
            + System.getProperty("java.class.path");
    ToolProvider.getSystemJavaCompiler()
        .run(null, messages, messages, option, "-proc:none", "-cp", classPath, source.toString());
    return messages.toString(StandardCharsets.UTF_8);
  }

  @Test
  void tagsAreTagsAndAllElseIsText() throws Exception {
    String java =
        javaOf(
            """
        #!/usr/bin/env stackyard
        ## Gases & <air>.
        ##
        ## At sea level.

        ## The density; mail @param to me.
        ##
        ## Dry air only.
        ## @author nobody
        ## @param kelvins the temperature
        ##   in K
        ## @param missing is no parameter
        ## @return the density */
        ## @throws IllegalArgumentException never
        ## @throws if it is cold
        ## @see OTHER
        ## @see Math#sqrt
        ## @see https://example.org/a?b&c the "tables"
        ## @see Smith, "Air"
        DENSITY(kelvins) = 353/kelvins
        OTHER(n: INT) = n
        """);

    assertThat(java)
        .contains(
            "Gases &#38; &#60;air&#62;.\n<p>At sea level.\n */\npublic final class A",
            "mail &#64;param to me.\n<p>Dry air only.\n&#64;author nobody\n<p>&#64;param missing is no parameter",
            "\n@param kelvins the temperature in K\n@return the density *&#47;\n",
            "\n@throws java.lang.IllegalArgumentException never\n",
            "\n@throws dev.stackyard.runtime.EvaluationException if it is cold\n",
            "\n@see #other(int)\n@see java.lang.Math#sqrt\n@see <a href=",
            "\n@see \"Smith, &quot;Air&quot;\"\n");
  }

  @Test
  void aDefinitionIsDescribedOnceWithAFewExamples() throws Exception {
    String java =
        javaOf(
            "## Both.\n## @return the two\n"
                + "##> both(1) = (1, 1)\n".repeat(30)
                + "BOTH(x) = (x, x*e)");

    assertThat(java)
        .containsOnlyOnce("Both.")
        .containsOnlyOnce("<pre>")
        .contains("The definitions of a.talc.", "@param out receives the two");
    assertThat(java.split("Example:", -1)).hasSize(4);
  }

  @Test
  void namedResultsTakeTheirOwnDescriptions() throws Exception {
    assertThat(javaOf("## @param mean the middle\nA(xs[]): (mean, offsets[]) = (MEAN(xs), xs)"))
        .containsOnlyOnce("the middle")
        .contains("@param mean the middle", "public record AResult(double mean, double[] offsets)");
  }

  @Test
  void javacWarnsOfWhatIsDeprecated() throws Exception {
    javaOf(
        "## @deprecated use G\nF(x) = x\n## @deprecated\nH(n: INT) = (n, n)\n## @deprecated\nCONST C = 1\nG(x) = x");
    Path user =
        shell.write("Use.java", "class Use { double d = A.f(1) + A.g(1) + A.h(1)[0] + A.C; }");

    assertThat(javac("-Xlint:deprecation", user))
        .contains("f(double)", "h(int)", "C in A", "3 warnings");
  }
}
