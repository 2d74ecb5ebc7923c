package dev.stackyard.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.stackyard.runtime.format.Formats;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the benchmarks that the rows need, and prints them as a Markdown table. */
public final class Report {
  private static final String LOG = "benchmarks/target/jmh.log";

  private Report() {}

  /** A geometric mean over a benchmark's parameters, and its 99.9% error as a share of it. */
  private record Time(double nanos, double error, double bytes) {
    static Time of(Row row, String method, Collection<RunResult> results) {
      List<RunResult> runs =
          results.stream()
              .filter(r -> r.getParams().getBenchmark().endsWith("." + row.type() + "." + method))
              .filter(
                  r ->
                      row.parameter().isEmpty()
                          || row.parameter().equals(r.getParams().getParam("kernel")))
              .toList();
      double logSum = 0;
      double squaredErrors = 0;
      double bytes = 0;
      for (RunResult run : runs) {
        Result<?> time = run.getPrimaryResult();
        Result<?> allocation = requireNonNull(run.getSecondaryResults().get("gc.alloc.rate.norm"));
        logSum += Math.log(time.getScore());
        squaredErrors += Math.pow(time.getScoreError() / time.getScore(), 2);
        bytes = Math.max(bytes, allocation.getScore());
      }
      return new Time(
          Math.exp(logSum / runs.size()), Math.sqrt(squaredErrors) / runs.size(), bytes);
    }

    String show() {
      int unit = (int) Math.max(0, Math.min(3, Math.log10(nanos) / 3));
      BigDecimal rounded = new BigDecimal(nanos / Math.pow(1000, unit), new MathContext(3));
      return rounded.toPlainString() + " " + List.of("ns", "µs", "ms", "s").get(unit);
    }
  }

  /** The arguments name the benchmark classes to run; with none, all are run. */
  public static void main(String[] arguments) throws RunnerException {
    List<String> wanted = List.of(arguments);
    List<Row> rows =
        Row.ALL.stream().filter(row -> wanted.isEmpty() || wanted.contains(row.type())).toList();
    if (rows.isEmpty()) {
      System.err.println("choose from " + Row.ALL.stream().map(Row::type).distinct().toList());
      System.exit(2);
    }
    ChainedOptionsBuilder options =
        new OptionsBuilder().addProfiler(GCProfiler.class).shouldFailOnError(true).output(LOG);
    for (Row row : rows) {
      options.include("\\." + row.type() + "\\.(" + row.ours() + "|" + row.theirs() + ")$");
    }
    System.err.println("Running; JMH's own output goes to " + LOG);
    Collection<RunResult> results = new Runner(options.build()).run();

    System.out.println("| work | against | ours | theirs | ratio | target | bytes: ours; theirs |");
    System.out.println("|---|---|--:|--:|--:|--:|--:|");
    rows.forEach(
        row -> print(row, Time.of(row, row.ours(), results), Time.of(row, row.theirs(), results)));
  }

  private static void print(Row row, Time ours, Time theirs) {
    double ratio = ours.nanos() / theirs.nanos();
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %s | %s | %.3f ± %.3f | %s%s | %,.0f; %,.0f |%n",
        row.work(),
        row.against(),
        ours.show(),
        theirs.show(),
        ratio,
        ratio * Math.hypot(ours.error(), theirs.error()),
        Double.isNaN(row.target()) ? "" : Formats.full(row.target()),
        ratio > row.target() ? ", missed" : "",
        ours.bytes(),
        theirs.bytes());
  }
}
