package dev.stackyard.compiler.cli.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The benchmark that JMH runs. Each fork has one job. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class Timing {
  /** The system property that names the job's file. */
  static final String JOB = "stackyard.job";

  /** It names the job in JMH's results. */
  @Param("")
  public String program;

  private Trial trial;

  /** The JIT inlines through a handle only if that is a constant. */
  private static final class Loaded {
    static final Trial TRIAL = load();
    static final MethodHandle HANDLE = TRIAL.handle;

    private static Trial load() {
      try {
        return new Trial(Job.read(Path.of(requireNonNull(System.getProperty(JOB)))));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Setup
  public void load() {
    trial = Loaded.TRIAL;
  }

  @Benchmark
  public double run() throws Throwable {
    return (double) Loaded.HANDLE.invokeExact(trial);
  }
}
