package dev.stackyard.compiler.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.cli.io.Environment;
import dev.stackyard.compiler.testing.Shell;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Headers, quotes, amounts, dates, gzip and pipes, as people's tools produce them. */
class TableInputTest {
  @TempDir Path folder;

  private Shell.Result table(String rows, String... options) {
    String[] arguments =
        Stream.concat(Stream.of("table"), Stream.of(options)).toArray(String[]::new);
    return new Shell(folder).piped(rows.replace("/", "\n"), arguments);
  }

  private static List<String> lastCells(Shell.Result result) {
    return result.success().lines().map(line -> line.replaceFirst(".*[,;]", "")).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ",price/0,5/1,6|0",
        ",,price/0,5,a/1,6,b|0",
        "id,/0,5/1,6|0",
        ",0/0,5/1,6|0",
        "name,2023/al,5/bo,6|0",
        "a,b,c/0,5/1,6,7|0",
        "Report/a,b/0,5/1,6|1",
        "Report,2024/a,b,c/0,5,/1,6,|1",
        "Rows:,2/a,b/0,5/1,6|1",
        "Title,,/,b,c/0,5,1/1,6,1|1"
      })
  void noDataRowIsTakenForTheHeader(String rows, int titles) {
    Shell.Result result = table(rows, "--column", "x=#2", "-e", "y: 2*x");

    assertThat(lastCells(result).stream().skip(titles)).containsExactly("y", "10", "12");
    assertThat(result.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"a,b/1,2/3,4/5,6,7/8,9|:4:", "a,b/1,2,3|:2:", "a,b/1,2,3/4,5,6/7,8,9|:2:"})
  void aLongRowIsAnErrorAndNoHeader(String rows, String place) {
    assertThat(table(rows, "--column", "x=#1", "-e", "y: x").failure())
        .contains(place, "more cells");
  }

  @Test
  void aHeaderThatLooksLikeDataGetsAWarning() {
    assertThat(table("Report/1,2,3/4,5,6", "--column", "x=#1", "-e", "y: x").err())
        .contains("line 2", "--header");
  }

  @Test
  void aQuoteIsSuspectOnlyIfItsLinesFitTheColumns() {
    assertThat(table("id,address,x/1,\"Flat 2, 10/North Road, Town\",5", "-e", "y: 2*x").success())
        .endsWith("Town\",5,10\n");
    assertThat(
            table("day,address,x/2024-01-31,\"Flat 2, 10/North Road, Town\",5", "-e", "y: 2*x")
                .success())
        .endsWith(",10\n");
    String sizes = "x,note/1,\"Sizes:/10, 12\"";
    assertThat(table(sizes, "-e", "y: 2*x").failure()).contains("--trust-quotes");
    assertThat(table(sizes, "--trust-quotes", "-e", "y: 2*x").success()).endsWith("12\",2\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "$1,200.50|1200.5",
        "($300.00)|-300",
        "$(300.00)|-300",
        "-$4.00|-4",
        "$-4.00|-4",
        "(12.5)|-12.5",
        "$ -|0",
        "$1,200|1200",
        "£3.499|3.499",
        "7%|0.07",
        "-1.1 %|-0.011",
        "(5%)|-0.05",
        "1e1%|0.1",
        "USD 5|5",
        "CHF 1'200.50|1200.5",
        "₹1,00,000.50|100000.5",
        "R$ 12|12",
        "12 zł|12",
        "1.200,50 €|1200,5",
        "€ 300,25-|-300,25",
        "-7,5\u00a0%|-0,075"
      })
  void readsMoneyAndPercentages(String cell, String value) {
    assertThat(table("x\tn/" + cell + "\ta", "-e", "y: x").success()).endsWith("\t" + value + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "$5/€5|:3:1: error: '€5'",
        "5%/$5|:3:",
        "1.200 €|--decimal",
        "-$-5|not a number",
        "($-5)|not a number",
        "$5%|not a number",
        "5 ABC|not a number"
      })
  void refusesAnUnclearAmount(String cells, String message) {
    assertThat(table("x/" + cells, "--separator", "tab", "-e", "y: x").failure()).contains(message);
  }

  @Test
  void aSecondCurrencyIsFoundFarDownTheFile() {
    assertThat(
            table("x/" + "1/".repeat(200_000) + "$1/" + "1/".repeat(200_000) + "£2", "-e", "y: x")
                .failure())
        .contains(":400003:");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-01-31",
        "31.01.2024",
        "1/31/24",
        "2024-01-31T10:00:00Z",
        "31-Jan-2024",
        "Jan 31, 2024",
        "10:30"
      })
  void aDateIsCalledADate(String cell) {
    assertThat(new Shell(folder).piped("x\tn\n" + cell + "\ta\n", "table", "-e", "y: x").failure())
        .contains("date")
        .doesNotContain("--missing");
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @Test
  void readsEveryMemberOfAGzipFileAndRefusesACutOne() throws IOException {
    Shell shell = new Shell(folder);
    Path file = Files.write(folder.resolve("in.csv.gz"), gzip("x\n2\n"));
    Files.write(file, gzip("3\n"), StandardOpenOption.APPEND);
    Files.write(folder.resolve("cut.gz"), Arrays.copyOf(gzip("x\n2\n"), 18));

    shell.stackyard("table", "-e", "y: 2*x", "in.csv.gz", "-o", "in.csv.gz").success();
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      assertThat(in).hasContent("x,y\n2,4\n3,6\n");
    }
    assertThat(shell.stackyard("table", "-e", "y: x", "cut.gz").failure())
        .contains("cut.gz", "damaged");
  }

  @Test
  void rowsComeOutWhileThePipeIsOpen() throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PipedOutputStream pipe = new PipedOutputStream();
    Environment environment =
        new Environment(new PipedInputStream(pipe), out, out, folder, Set.of(), Map.of());
    FutureTask<Integer> run =
        new FutureTask<>(() -> Main.run(environment, "table", "-e", "y: 2*x"));
    new Thread(run).start();
    try (pipe) {
      send(pipe, "Title\n");
      Thread.sleep(500);
      send(pipe, "n,x\na,1\nb,2");
      awaitEnding(out, "Title\nn,x,y\na,1,2\n");
      send(pipe, "5\n");
      awaitEnding(out, "b,25,50\n");
    }
    assertThat(run.get()).isZero();
  }

  private static void send(OutputStream pipe, String text) throws IOException {
    pipe.write(text.getBytes(UTF_8));
    pipe.flush();
  }

  private static void awaitEnding(ByteArrayOutputStream out, String ending)
      throws InterruptedException {
    for (int wait = 0; wait < 1_000 && !out.toString(UTF_8).endsWith(ending); wait++) {
      Thread.sleep(10);
    }
    assertThat(out.toString(UTF_8)).endsWith(ending);
  }
}
