package dev.stackyard.benchmarks;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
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
                          || r.getParams().getParamsKeys().stream()
                              .map(r.getParams()::getParam)
                              .anyMatch(row.parameter()::equals))
              .toList();
      boolean isOurs = method.equals(row.ours());
      if (row.summary() == Row.Summary.SLOWEST_AGAINST_FASTEST_FORK
          || (isOurs && row.summary() == Row.Summary.SLOWEST_FORK)) {
        DoubleSummaryStatistics forks =
            runs.get(0).getBenchmarkResults().stream()
                .mapToDouble(fork -> fork.getPrimaryResult().getScore())
                .summaryStatistics();
        return new Time(isOurs ? forks.getMax() : forks.getMin(), 0, bytesOf(runs.get(0)));
      }
      double logSum = 0;
      double squaredErrors = 0;
      double bytes = 0;
      for (RunResult run : runs) {
        Result<?> time = run.getPrimaryResult();

        logSum += Math.log(time.getScore());
        squaredErrors += Math.pow(time.getScoreError() / time.getScore(), 2);
        bytes = Math.max(bytes, bytesOf(run));
      }
      return new Time(
          Math.exp(logSum / runs.size()), Math.sqrt(squaredErrors) / runs.size(), bytes);
    }

    private static double bytesOf(RunResult run) {
      return requireNonNull(run.getSecondaryResults().get("gc.alloc.rate.norm")).getScore();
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
        Rows.ALL.stream().filter(row -> wanted.isEmpty() || wanted.contains(row.type())).toList();
    if (rows.isEmpty()) {
      System.err.println("choose from " + Rows.ALL.stream().map(Row::type).distinct().toList());
      System.exit(2);
    }
    ChainedOptionsBuilder options =
        new OptionsBuilder().addProfiler(GCProfiler.class).shouldFailOnError(true).output(LOG);
    for (Row row : rows) {
      options.include(
          "\\." + row.type() + "\\.(" + row.ours() + "|" + String.join("|", row.theirs()) + ")$");
    }
    System.err.println("Running; JMH's own output goes to " + LOG);
    Collection<RunResult> results = new Runner(options.build()).run();

    System.out.println("| work | against | ours | theirs | ratio | bytes: ours; theirs |");
    System.out.println("|---|---|--:|--:|--:|--:|");
    List<Line> lines = rows.stream().map(row -> Line.of(row, results)).toList();
    lines.forEach(Line::print);
    for (Line line : lines) {
      if (line.ratio() > line.row().target()) {
        System.err.printf(
            Locale.ROOT, "over its target of %s: %s%n", line.row().target(), line.row().work());
      }
    }
  }

  private record Line(Row row, Time ours, Time theirs) {
    static Line of(Row row, Collection<RunResult> results) {
      if (row.summary() == Row.Summary.WORST_PARAMETER) {
        return results.stream()
            .map(RunResult::getParams)
            .filter(run -> run.getBenchmark().endsWith("." + row.type() + "." + row.ours()))
            .flatMap(run -> run.getParamsKeys().stream().map(run::getParam))
            .map(value -> of(row.at(value).by(Row.Summary.MEAN), results))
            .max(Comparator.comparingDouble(Line::ratio))
            .orElseThrow();
      }
      Time fastest =
          row.theirs().stream()
              .map(method -> Time.of(row, method, results))
              .min(Comparator.comparingDouble(Time::nanos))
              .orElseThrow();
      return new Line(row, Time.of(row, row.ours(), results), fastest);
    }

    double ratio() {
      return ours.nanos() / theirs.nanos();
    }

    void print() {
      // A single fork has no interval, so a ratio of two of them has no error to show.
      double error = ratio() * Math.hypot(ours.error(), theirs.error());
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %s | %s | %.3f%s | %,.0f; %,.0f |%n",
          row.work(),
          row.against(),
          ours.show(),
          theirs.show(),
          ratio(),
          error == 0 ? "" : String.format(Locale.ROOT, " ± %.3f", error),
          ours.bytes(),
          theirs.bytes());
    }
  }
}
