package dev.stackyard.compiler.cli.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Drives JMH in a JVM of its own, which unlike the user's can be given the flags that keep JMH
 * quiet. It works in the folder that {@link Session} has filled.
 */
public final class JmhDriver {
  static final String JSON = "results.json";
  static final String FAILURE = "failure.txt";

  private static final int WARM_UPS = 4;
  private static final int MEASUREMENTS = 8;
  private static final int LEAST_MEASUREMENTS = 3;

  /** The JIT has finished with a program that takes this long by the end of its first run. */
  private static final double SLOW_SECONDS = 1;

  private static final double LEAST_PATIENCE_SECONDS = 5;

  private JmhDriver() {}

  /** Takes the folder, the seconds for each job, and the seconds that one run of each took. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    ParentWatcher.watch(() -> Session.delete(folder));
    List<RunResult> results = new ArrayList<>();
    try {
      for (int i = 0; i + 2 < arguments.length; i++) {
        RunResult result =
            new Runner(
                    options(
                        jobFile(folder, i),
                        Double.parseDouble(arguments[1]),
                        Double.parseDouble(arguments[i + 2])))
                .runSingle();
        results.add(result);
        double[] times =
            result.getAggregatedResult().getIterationResults().stream()
                .mapToDouble(iteration -> iteration.getPrimaryResult().getScore())
                .toArray();
        if (Doubt.isStillFalling(times)) {
          Files.write(
              doubtsFile(jobFile(folder, i)),
              List.of(Doubt.UNSTEADY.name()),
              StandardOpenOption.APPEND);
        }
        Result<?> time = result.getPrimaryResult();
        Result<?> bytes = requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"));
        Files.writeString(
            resultFile(folder, i),
            time.getScore() + " " + time.getScoreError() + " " + bytes.getScore());
      }
      ResultFormatFactory.getInstance(ResultFormatType.JSON, folder.resolve(JSON).toString())
          .writeOut(results);
    } catch (RunnerException e) {
      Files.writeString(folder.resolve(FAILURE), reason(e));
    }
  }

  static Path jobFile(Path folder, int index) {
    return folder.resolve(index + ".job");
  }

  static Path doubtsFile(Path job) {
    return Path.of(job + ".doubts");
  }

  static Path resultFile(Path folder, int index) {
    return folder.resolve(index + ".result");
  }

  private static Options options(Path job, double seconds, double oneRun) throws IOException {
    int runs = (int) Math.min(WARM_UPS + MEASUREMENTS, seconds / oneRun);
    int measurements =
        Math.max(LEAST_MEASUREMENTS, runs * MEASUREMENTS / (WARM_UPS + MEASUREMENTS));
    TimeValue iteration =
        TimeValue.milliseconds((long) Math.max(1, 900 * seconds / (WARM_UPS + MEASUREMENTS)));
    return new OptionsBuilder()
        .include(Pattern.quote(Timing.class.getName()))
        .param("program", Job.read(job).label())
        .jvmArgsAppend(
            "-D" + Timing.JOB + "=" + job,
            "-D"
                + Timing.WARM_UP
                + "="
                + (oneRun < SLOW_SECONDS ? Math.max(LEAST_PATIENCE_SECONDS, 2 * seconds) : 0))
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.NANOSECONDS)
        .forks(1)
        .warmupIterations(Math.max(1, runs - measurements))
        .warmupTime(iteration)
        .measurementIterations(measurements)
        .measurementTime(iteration)
        .timeout(TimeValue.days(1))
        .addProfiler(GCProfiler.class)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT)
        .build();
  }

  /** JMH wraps what the benchmark threw, as a cause or as a suppressed exception. */
  private static String reason(Throwable failure) {
    if (failure.getSuppressed().length > 0) {
      return reason(failure.getSuppressed()[0]);
    }
    return failure.getCause() != null
        ? reason(failure.getCause())
        : Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }
}
