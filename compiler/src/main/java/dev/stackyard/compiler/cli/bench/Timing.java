package dev.stackyard.compiler.cli.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;

/** The benchmark that JMH runs. Each fork has one job. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class Timing {
  /** The system property that names the job's file. */
  static final String JOB = "stackyard.job";

  /** The system property with the most seconds to spend on reaching a steady time, or 0. */
  static final String WARM_UP = "stackyard.warmUp";

  /** With less than this share of a processor, a time is clearly inflated. */
  private static final double LEAST_SHARE = 0.8;

  /** It names the job in JMH's results. */
  @Param("")
  public String program;

  private LoadedJob trial;
  private final Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
  private long wallNanos;
  private long threadNanos;

  @SuppressWarnings("UnusedVariable") // It keeps the warm-up's results alive.
  private volatile double sink;

  /** The JIT inlines through a handle only if that is a constant. */
  private static final class Loaded {
    static final LoadedJob TRIAL = load();
    static final MethodHandle HANDLE = TRIAL.handle;

    private static LoadedJob load() {
      try {
        return new LoadedJob(Job.read(Path.of(requireNonNull(System.getProperty(JOB)))));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Setup
  public void load() {
    ParentWatcher.watch(() -> {});
    trial = Loaded.TRIAL;
    double limit = Double.parseDouble(requireNonNull(System.getProperty(WARM_UP)));
    if (limit > 0 && !WarmUp.untilSteady(this::runOnce, limit)) {
      doubts.add(Doubt.UNSTEADY);
    }
  }

  @Setup(Level.Iteration)
  public void startClocks(IterationParams iteration) {
    addClocks(iteration, -1);
  }

  @TearDown(Level.Iteration)
  public void stopClocks(IterationParams iteration) {
    addClocks(iteration, 1);
  }

  @TearDown
  public void reportDoubts() throws IOException {
    if ((double) threadNanos < LEAST_SHARE * (double) wallNanos) {
      doubts.add(Doubt.BUSY);
    }
    Files.write(
        JmhDriver.doubtsFile(Path.of(requireNonNull(System.getProperty(JOB)))),
        doubts.stream().map(Doubt::name).toList());
  }

  private void addClocks(IterationParams iteration, int sign) {
    if (iteration.getType() == IterationType.MEASUREMENT) {
      wallNanos += sign * System.nanoTime();
      threadNanos += sign * WarmUp.threadNanos();
    }
  }

  private void runOnce() {
    try {
      sink = run();
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  @Benchmark
  public double run() throws Throwable {
    return (double) Loaded.HANDLE.invokeExact(trial);
  }
}
