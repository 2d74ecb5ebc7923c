package dev.stackyard.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Whole processes that add a column to rows of three numbers, piped in, and print every digit. */
@Fork(1)
@Warmup(iterations = 0)
@Measurement(iterations = 5, time = 1)
public class Tables extends Comparison {
  static final String FORMULA = "SQT(a*a + b*b)*c";

  private static final int BLOCK_ROWS = 100_000;
  private static final List<String> OURS = List.of("./stackyard", "table", "-e", FORMULA);
  private static final List<String> MAWK =
      List.of(
          "mawk",
          "-F,",
          "NR == 1 { print $0 \",result\"; next } { printf \"%s,%.17g\\n\", $0, sqrt($1*$1 + $2*$2)*$3 }");

  private byte[] block = {};

  @Setup
  public void check() throws IOException, InterruptedException {
    block = randomRows().getBytes(UTF_8);
    requireClose(results(MAWK), results(OURS), 0);
  }

  static String randomRows() {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder rows = new StringBuilder();
    for (int i = 1; i <= 3 * BLOCK_ROWS; i++) {
      rows.append(BigDecimal.valueOf(random.nextInt(1_000_000), 4)).append(i % 3 == 0 ? '\n' : ',');
    }
    return rows.toString();
  }

  @Benchmark
  public void stackyard() throws IOException, InterruptedException {
    feed(OURS, 50, ProcessBuilder.Redirect.DISCARD);
  }

  @Benchmark
  public void tenfold() throws IOException, InterruptedException {
    feed(OURS, 500, ProcessBuilder.Redirect.DISCARD);
  }

  @Benchmark
  public void mawk() throws IOException, InterruptedException {
    feed(MAWK, 50, ProcessBuilder.Redirect.DISCARD);
  }

  private double[] results(List<String> command) throws IOException, InterruptedException {
    Path output = Path.of(Processes.write("results.csv", ""));
    feed(command, 1, ProcessBuilder.Redirect.to(output.toFile()));
    return lastColumn(output);
  }

  static double[] lastColumn(Path table) throws IOException {
    try (Stream<String> lines = Files.lines(table)) {
      return lines
          .skip(1)
          .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
          .toArray();
    }
  }

  private void feed(List<String> command, int blocks, ProcessBuilder.Redirect output)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(output)
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("JAVA_OPTS", "-Xmx128m");
    Process process = builder.start();
    try (OutputStream in = process.getOutputStream()) {
      in.write("a,b,c\n".getBytes(UTF_8));
      for (int i = 0; i < blocks; i++) {
        in.write(block);
      }
    }
    Processes.requireSuccess(process);
  }
}
