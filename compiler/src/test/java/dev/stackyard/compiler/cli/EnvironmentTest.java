package dev.stackyard.compiler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stackyard.compiler.testing.Shell;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same results, whatever the encoding, the file's name or the locale. */
class EnvironmentTest {
  private static final String SOURCE =
      "## größe(x): doubled\nGRÖSSE(x) = 2*x\ngrösse(\u00A01.25) –\n\t1\nMIN(SIN 0, PI)\n";
  private static final String OUTPUT = "+0.1500000E+01\n+0.0000000E+00\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
  void everyEncodingAndLineEnd(String encoding) throws IOException {
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      Files.write(
          folder.resolve("my file.talc"),
          SOURCE.replace("\n", lineEnd).getBytes(Charset.forName(encoding)));
      assertThat(new Shell(folder).stackyard("run", "my file.talc").success()).isEqualTo(OUTPUT);
    }
  }

  @Test
  void aByteOrderMarkDoesNotMoveAPosition() throws IOException {
    Shell shell = new Shell(folder);
    shell.write("a.rpn", "\uFEFF1 oops");
    assertThat(shell.stackyard("run", "a.rpn").failure()).startsWith("a.rpn:1:3:");
  }

  @Test
  void aFolderWithSpacesAndAccents() throws Exception {
    // Where the JVM's own locale is ASCII, it cannot name such a file at all.
    assumeTrue(Charset.forName(System.getProperty("sun.jnu.encoding")).newEncoder().canEncode("é"));
    Shell shell = new Shell(Files.createDirectory(folder.resolve("mes données")));
    shell.write("côté est.talc", SOURCE);
    shell.stackyard("compile", "côté est.talc", "-o", "côté.jar").success();
    assertThat(shell.java("-jar", "côté.jar").success()).isEqualTo(OUTPUT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"de", "tr", "en"})
  void everyLocaleEvenWithAnAsciiDefault(String language) throws Exception {
    Shell shell = new Shell(folder);
    shell.write("a.talc", SOURCE + "INDEX_OF(i) = i");
    shell.write("in.csv", "größe,I\n1234.5,1\n");
    Map<List<String>, String> expected =
        Map.of(
            List.of("run", "-d", "TALC", "--on-error", "ieee", "a.talc"), OUTPUT,
            List.of("check", "a.talc"),
                "GRÖSSE ( a -- b ) double größe(double)\nINDEX_OF ( a -- b ) double indexOf(double)\n",
            List.of("table", "-e", "i/4", "in.csv"), "größe,I,result\n1234.5,1,0.25\n");
    for (Map.Entry<List<String>, String> entry : expected.entrySet()) {
      List<String> command =
          new ArrayList<>(List.of("-Duser.language=" + language, "-Dfile.encoding=US-ASCII"));
      command.addAll(Shell.stackyardInItsOwnJvm(entry.getKey().toArray(String[]::new)));
      assertThat(shell.java(command.toArray(String[]::new)).success()).isEqualTo(entry.getValue());
    }
  }

  @Test
  void withoutFusedMultiplyAddTheResultsAreTheSame() throws Exception {
    List<String> command = new ArrayList<>(List.of("-XX:-UseFMA"));
    command.addAll(Shell.stackyardInItsOwnJvm("run", Shell.sample("savage.rpn")));
    Shell shell = new Shell(folder);
    assertThat(shell.java(command.toArray(String[]::new)).success())
        .endsWith("\n2500\n")
        .isEqualTo(shell.stackyard("run", Shell.sample("savage.rpn")).success());
  }
}
