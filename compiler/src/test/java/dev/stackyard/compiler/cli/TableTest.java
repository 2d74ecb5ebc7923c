package dev.stackyard.compiler.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.cli.io.Environment;
import dev.stackyard.compiler.testing.Shell;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TableTest {
  private static final String CLEAN = "name,größe,b\n\"x, y\",1.5,2\nz,-1234.25,4\n";
  private static final List<Double> SUMS = List.of(3.5, -1230.25);

  private Shell shell;

  @BeforeEach
  void inEmptyFolder(@TempDir Path folder) {
    shell = new Shell(folder);
  }

  static Stream<byte[]> asPeopleSaveIt() {
    Stream<String> texts =
        Stream.of(
            "\uFEFF" + CLEAN,
            CLEAN.replace("\n", "\r\n"),
            CLEAN.replace("\n", "\r"),
            CLEAN.strip(),
            CLEAN.replace("\n", "\n\n,,\n"),
            CLEAN.replace("\n", ",\n"),
            "Sizes, by name\n\n" + CLEAN,
            "name\tGröße\tb\nx, y\t1.5\t2\nz\t−1,234.25\t4\n",
            "name;größe;b\nx, y;1,5;2\nz;-1\u00A0234,25;4\n",
            "sep=|\nname|größe|b\nx|15e-1|+2\nz|-1234.25|4.\n",
            "\"name\", größe , \"b\"\nx, \"1.5\" , 2\nz,\" -1234.25\",4\n",
            "name,größe,b\n\"two\nlines\",1.5,2\nz,-1234.25,4\n");
    Stream<byte[]> encodings =
        Stream.of("UTF-16", "x-UTF-16LE-BOM", "windows-1252")
            .map(name -> CLEAN.getBytes(Charset.forName(name)));
    return Stream.concat(texts.map(text -> text.getBytes(UTF_8)), encodings);
  }

  @ParameterizedTest
  @MethodSource
  void asPeopleSaveIt(byte[] file) throws IOException {
    Files.write(shell.folder().resolve("in.csv"), file);
    String out = shell.stackyard("table", "-e", "größe + b", "in.csv").success();
    assertThat(Pattern.compile("(?m)[,;|\t](-?\\d+[.,]\\d+)$").matcher(out).results())
        .map(result -> Double.parseDouble(result.group(1).replace(',', '.')))
        .isEqualTo(SUMS);
  }

  @Test
  void theOutputMayReplaceTheInputButOnlyWhole() throws IOException {
    shell.write("in.csv", "\uFEFFa\r\n" + "1\r\n".repeat(60_000));
    shell.stackyard("table", "-e", "b: 2*a", "in.csv", "-o", "in.csv").success();
    String result = "\uFEFFa,b\r\n" + "1,2\r\n".repeat(60_000);
    assertThat(shell.read("in.csv")).isEqualTo(result);

    shell.write("in.csv", result + "many,2\r\n");
    assertThat(shell.stackyard("table", "-e", "a", "in.csv", "-o", "in.csv").failure())
        .contains("in.csv:60002:1");
    assertThat(shell.read("in.csv")).isEqualTo(result + "many,2\r\n");
    assertThat(shell.folder().toFile().list()).containsExactly("in.csv");
  }

  @Test
  void aTerminalGetsAlignedColumns() throws IOException {
    shell.write("in.csv", CLEAN);
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    Environment terminal =
        new Environment(
            InputStream.nullInputStream(),
            screen,
            screen,
            shell.folder(),
            Set.of(Environment.Channel.OUT),
            false);
    assertThat(Main.run(terminal, "table", "-e", "2*b", "in.csv")).isZero();
    assertThat(screen.toString(UTF_8).lines())
        .containsExactly(
            "name     größe  b  result", "x, y       1.5  2       4", "   z  -1234.25  4       8");
  }

  @Test
  void aSeedRepeatsRandomColumns() {
    String[] command = {"table", "-d", "rpn", "-e", "rnd", "--seed", "1", "--range", "n=1:50:1"};
    List<String> first = shell.stackyard(command).lines();
    assertThat(first.stream().map(line -> line.substring(line.indexOf(','))))
        .hasSize(51)
        .doesNotHaveDuplicates();
    assertThat(shell.stackyard(command).lines()).isEqualTo(first);
  }
}
