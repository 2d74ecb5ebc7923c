package dev.stackyard.compiler.cli.bench;

import java.lang.management.CompilationMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Runs a program until its time is steady and the JIT has nothing left to compile. */
final class WarmUp {
  private static final long WINDOW_NANOS = 100_000_000;
  private static final int STEADY_WINDOWS = 3;
  private static final double TOLERANCE = 0.15;

  /** The share of a window's time that other threads may use, with the JIT still counted idle. */
  private static final double IDLE_SHARE = 0.25;

  private WarmUp() {}

  /**
   * What one stretch of runs showed.
   *
   * @param nanosPerRun in this thread's processor time, which a busy machine affects least
   */
  record Window(double nanosPerRun, boolean wasCompiling) {}

  /** Returns false if the time is still not steady at the time limit. */
  static boolean untilSteady(Runnable program, double limitSeconds) {
    long start = System.nanoTime();
    List<Window> windows = new ArrayList<>();
    while (!isSteady(windows) && (double) (System.nanoTime() - start) < limitSeconds * 1e9) {
      windows.add(measure(program));
    }
    return isSteady(windows);
  }

  static boolean isSteady(List<Window> windows) {
    List<Window> last =
        windows.subList(Math.max(0, windows.size() - STEADY_WINDOWS), windows.size());
    DoubleSummaryStatistics times =
        last.stream().mapToDouble(Window::nanosPerRun).summaryStatistics();
    return last.size() == STEADY_WINDOWS
        && last.stream().noneMatch(Window::wasCompiling)
        && times.getMax() <= (1 + TOLERANCE) * times.getMin();
  }

  static long threadNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  private static Window measure(Runnable program) {
    long compiled = compilationMillis();
    long collections = collections();
    long process = processNanos();
    long thread = threadNanos();
    long runs = 0;
    for (long start = System.nanoTime(), batch = 1;
        System.nanoTime() - start < WINDOW_NANOS;
        batch = 1 + runs / 8) {
      for (long i = 0; i < batch; i++) {
        program.run();
      }
      runs += batch;
    }
    double own = (double) (threadNanos() - thread);
    // The JIT reports a compilation only when it ends. Until then it shows as another busy thread.
    boolean othersWorked =
        (double) (processNanos() - process) - own > IDLE_SHARE * own
            && collections() == collections;
    return new Window(own / (double) runs, othersWorked || compilationMillis() - compiled > 5);
  }

  private static long compilationMillis() {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    return jit != null && jit.isCompilationTimeMonitoringSupported()
        ? jit.getTotalCompilationTime()
        : 0;
  }

  private static long collections() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionCount)
        .sum();
  }

  private static long processNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
  }
}
