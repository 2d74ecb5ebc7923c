package dev.stackyard.compiler.cli.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stackyard.compiler.driver.DeepStack;
import dev.stackyard.compiler.source.Failure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Times jobs in other JVMs, and leaves neither a process nor a file behind. */
public final class Session implements AutoCloseable {
  private static final long TICK_MILLIS = 200;
  private static final String LOG = "log.txt";

  private final Path folder = Files.createTempDirectory("stackyard-bench");
  private final Thread onExit = new Thread(this::cleanUp);
  private final List<String> firstRunSeconds = new ArrayList<>();
  private volatile @Nullable Process driver;

  /** One job's time for a run, with JMH's 99.9% error, in nanoseconds. */
  public record Measurement(double nanos, double error, double bytes, List<Doubt> doubts) {}

  public Session() throws IOException {
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /** Adds a job, and runs it once here. */
  public void add(Job job) throws IOException {
    job.write(JmhDriver.jobFile(folder, firstRunSeconds.size()));
    firstRunSeconds.add(Double.toString(LoadedJob.timeOneRun(job)));
  }

  /** Takes the seconds for each job, and the user's flags for the JVM. */
  public List<Measurement> run(
      double seconds, List<String> flags, Consumer<String> progress, Consumer<String> warnings)
      throws IOException {
    try (JmhLock lock = new JmhLock()) {
      lock.acquire(warnings);
      return runDriver(seconds, flags, progress);
    }
  }

  private List<Measurement> runDriver(double seconds, List<String> flags, Consumer<String> progress)
      throws IOException {
    Process process =
        new ProcessBuilder(command(seconds, flags))
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(LOG).toFile())
            .start();
    driver = process;
    try {
      for (int done = 0, ticks = 0; !process.waitFor(TICK_MILLIS, TimeUnit.MILLISECONDS); ticks++) {
        if (done + 1 < firstRunSeconds.size() && Files.exists(JmhDriver.resultFile(folder, done))) {
          done++;
          ticks = 0;
        }
        int percent = (int) Math.min(99, 0.1 * ticks * TICK_MILLIS / (seconds + 1));
        progress.accept(
            "timing " + (done + 1) + " of " + firstRunSeconds.size() + ", " + percent + "%");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Failure("interrupted");
    } finally {
      progress.accept("");
    }
    return measurements();
  }

  /** The results in JMH's own format. */
  public byte[] json() throws IOException {
    return Files.readAllBytes(folder.resolve(JmhDriver.JSON));
  }

  @Override
  public void close() {
    cleanUp();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException e) {
      // The JVM is already on its way out.
    }
  }

  private List<String> command(double seconds, List<String> flags) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xss" + DeepStack.STACK_BYTES,
                "-Djava.io.tmpdir=" + folder));
    if (Runtime.version().feature() >= 23) {
      command.add("--sun-misc-unsafe-memory-access=allow");
    }
    command.addAll(flags);
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            JmhDriver.class.getName(),
            folder.toString(),
            Double.toString(seconds)));
    command.addAll(firstRunSeconds);
    return command;
  }

  private List<Measurement> measurements() throws IOException {
    if (!Files.exists(folder.resolve(JmhDriver.JSON))) {
      Path report =
          folder.resolve(Files.exists(folder.resolve(JmhDriver.FAILURE)) ? JmhDriver.FAILURE : LOG);
      throw new Failure(
          "the timed run failed: "
              + new String(Files.readAllBytes(report), UTF_8)
                  .lines()
                  .findFirst()
                  .orElse("its JVM ended early"));
    }
    List<Measurement> all = new ArrayList<>();
    for (int i = 0; i < firstRunSeconds.size(); i++) {
      double[] figures =
          Stream.of(Files.readString(JmhDriver.resultFile(folder, i)).split(" ", 0))
              .mapToDouble(Double::parseDouble)
              .toArray();
      List<Doubt> doubts =
          Files.readAllLines(JmhDriver.doubtsFile(JmhDriver.jobFile(folder, i))).stream()
              .distinct()
              .map(Doubt::valueOf)
              .toList();
      all.add(new Measurement(figures[0], figures[1], figures[2], doubts));
    }
    return all;
  }

  private synchronized void cleanUp() {
    Process process = driver;
    if (process != null) {
      List<ProcessHandle> forks = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      forks.forEach(ProcessHandle::destroyForcibly);
    }
    delete(folder);
  }

  static void delete(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException e) {
      // It is gone already, or is left to the system that owns the temporary folder.
    }
  }
}
