package dev.stackyard.compiler.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stackyard.compiler.cli.io.Environment;
import dev.stackyard.compiler.testing.Shell;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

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
            Map.of());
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

  @ParameterizedTest
  @CsvSource({
    "windows-1251,Новгород",
    "KOI8-R,да",
    "GBK,北京",
    "Shift_JIS,テスト",
    "Shift_JIS,東京",
    "EUC-JP,東京",
    "EUC-KR,서울",
    "Big5,台北",
    "windows-1253,Αθήνα",
    "IBM866,Москва"
  })
  void anotherScriptIsRefusedUntilItsEncodingIsNamed(String encoding, String word)
      throws IOException {
    byte[] file =
        ("name,n\n" + "plain,1\n".repeat(40_000) + word + ",2\n")
            .getBytes(Charset.forName(encoding));
    Files.write(shell.folder().resolve("in.csv"), file);
    assertThat(shell.stackyard("table", "-e", "n", "in.csv", "-o", "in.csv").failure())
        .contains("--encoding");
    assertThat(shell.folder().resolve("in.csv")).hasBinaryContent(file);
    assertThat(shell.stackyard("table", "-e", "n", "in.csv", "--encoding", encoding).success())
        .endsWith(word + ",2,2\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "informações",
        "à côté",
        "20 °C",
        "«Été»",
        "5 €",
        "Þýðing",
        "jääkiekko",
        "m² – ½",
        "¿Qué?"
      })
  void westernTextNeedsNoOption(String text) throws IOException {
    Files.write(
        shell.folder().resolve("in.csv"),
        ("a,n\n" + text + ",2\n").getBytes(Charset.forName("windows-1252")));
    assertThat(shell.stackyard("table", "-e", "n", "in.csv").success()).endsWith(text + ",2,2\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"Big\" TV",
        "\"Big\" desk 6\"",
        "5\"",
        " \"a, b\" ",
        "\"a\"\"b\"",
        "\"\"",
        "a\"\"b",
        " \"open",
        "\"x\r\ny\""
      })
  void cellsPassThroughAsTheyAre(String cell) {
    String rows = (cell + ",1\nlamp,2\n").repeat(30_000);
    assertThat(shell.piped("item,n\n" + rows, "table", "-e", "r: 2*n").success())
        .isEqualTo("item,n,r\n" + rows.replace(",1\n", ",1,2\n").replace("p,2", "p,2,4"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,\"1\"2\n",
        "\"desk,1\nlamp,2\nshelf 5\",3\n",
        "\"desk,1\n\"lamp\" x,2\n",
        "\",1\n\",2\n",
        "\"desk,1\n"
      })
  void aStrayQuoteIsAnErrorAtItsLine(String rows) {
    assertThat(
            shell.piped("item,n\n" + "a,1\n".repeat(99_998) + rows, "table", "-e", "n").failure())
        .contains(":100000:");
  }

  @Test
  void aVeryLongHeaderIsReadWhole() {
    String header =
        IntStream.range(0, 30_000).mapToObj(i -> "column" + i).collect(Collectors.joining(","));
    assertThat(
            shell
                .piped(header + "\n" + "1,".repeat(29_999) + "7\n", "table", "-e", "column29999")
                .success())
        .endsWith("1,7,7\n");
  }

  @Test
  void aMarkFoundLateHoldsForAllLaterRows() {
    String rows =
        "a;b\n" + "1;1\n".repeat(100_000) + "0,5;1\n" + "1;1\n".repeat(200_000) + "1.234;1\n";
    assertThat(shell.piped(rows, "table", "-e", "a").success()).endsWith("1.234;1;1234\n");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theOutputFollowsALinkAndKeepsTheOwner() throws IOException {
    Path link = Files.createSymbolicLink(shell.folder().resolve("link.csv"), Path.of("real.csv"));
    String[] command = {"table", "-e", "x", "--range", "x=1:1:1", "-o", "link.csv"};
    shell.stackyard(command).success();
    assertThat(link).isSymbolicLink();
    assertThat(shell.read("real.csv")).isEqualTo("x,result\n1,1\n");
    assumeTrue(System.getProperty("user.name").equals("root"));
    Files.setAttribute(link, "unix:uid", 4321);
    Files.setAttribute(link, "unix:gid", 4322);
    shell.stackyard(command).success();
    assertThat(Files.readAttributes(link, "unix:uid,gid"))
        .isEqualTo(Map.of("uid", 4321, "gid", 4322));
  }

  @Test
  void theInputIsClosedBeforeTheOutputTakesItsPlace() throws IOException {
    Path output = shell.write("out.csv", "old");
    List<String> whenClosed = new ArrayList<>();
    InputStream in =
        new ByteArrayInputStream("a\n1\n".getBytes(UTF_8)) {
          @Override
          public void close() throws IOException {
            whenClosed.add(Files.readString(output));
          }
        };
    OutputStream none = OutputStream.nullOutputStream();
    assertThat(
            Main.run(
                new Environment(in, none, none, shell.folder(), Set.of(), Map.of()),
                "table",
                "-e",
                "a",
                "-o",
                "out.csv"))
        .isZero();
    assertThat(whenClosed).startsWith("old");
  }
}
