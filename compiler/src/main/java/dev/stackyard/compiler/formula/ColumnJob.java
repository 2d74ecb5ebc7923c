package dev.stackyard.compiler.formula;

import dev.stackyard.compiler.supertypes.ColumnKernel;
import dev.stackyard.runtime.services.Checks;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Feeds columns to a kernel in blocks, between which it can be interrupted. */
final class ColumnJob {
  /** A job that is over sooner than this would gain nothing from starting threads. */
  private static final long SOLO_NANOS = 100_000;

  /** The line, column and length of a site, as {@link Checks} reads them. */
  private static final String START_OF_SOURCE = "1:1:1:";

  private static final int LEAST_SHARE = 64;
  private static final int MAX_SHARE = 8_192;

  private final ColumnKernel kernel;
  private final double[] out;
  private final double[][] columns;
  private final int blockRows;
  private final String source;

  ColumnJob(ColumnKernel kernel, double[] out, double[][] columns, int blockRows, String source) {
    this.kernel = kernel;
    this.out = out;
    this.columns = columns;
    this.blockRows = blockRows;
    this.source = source;
  }

  void runSerially() {
    run(0, out.length);
  }

  /** Uses threads of its own, which unlike a shared pool's can be interrupted without harm. */
  void runInParallel() {
    new Team().run();
  }

  private void run(int start, int end) {
    for (int from = start, to; from < end; from = to) {
      if (from > 0 && Thread.currentThread().isInterrupted()) {
        Checks.poll(START_OF_SOURCE + source);
      }
      to = from + Math.min(blockRows, end - from);
      kernel.run(out, columns, from, to);
    }
  }

  /** Threads that take shares of the rows in turn. */
  private final class Team {
    private final int cores = Runtime.getRuntime().availableProcessors();
    private final int share =
        Math.max(
            LEAST_SHARE, Math.min(MAX_SHARE, Integer.highestOneBit(out.length / (16 * cores))));
    private final AtomicLong nextRow = new AtomicLong();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final List<Thread> helpers = new ArrayList<>();

    void run() {
      long start = System.nanoTime();
      boolean more = true;
      while (more && System.nanoTime() - start < SOLO_NANOS) {
        more = runShare(Math.min(share, blockRows));
      }
      while (more && helpers.size() < cores - 1) {
        Thread helper = new Thread(this::runRest, "stackyard-columns");
        helper.setDaemon(true);
        helpers.add(helper);
        helper.start();
      }
      runRest();
      awaitHelpers();
      Throwable first = failure.get();
      if (first != null) {
        throw ColumnJob.<RuntimeException>rethrow(first);
      }
    }

    private void runRest() {
      try {
        while (failure.get() == null && runShare(share)) {}
      } catch (Throwable e) {
        failure.compareAndSet(null, e);
      }
    }

    private boolean runShare(int rows) {
      long from = nextRow.getAndAdd(rows);
      if (from < out.length) {
        ColumnJob.this.run((int) from, (int) Math.min(from + rows, out.length));
      }
      return from + rows < out.length;
    }

    /** Never returns while a helper could still write to the output. */
    private void awaitHelpers() {
      boolean interrupted = false;
      for (Thread helper : helpers) {
        while (helper.isAlive()) {
          if (interrupted || failure.get() != null) {
            helpers.forEach(Thread::interrupt);
          }
          try {
            helper.join();
          } catch (InterruptedException e) {
            interrupted = true;
          }
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** A host function in Kotlin or Scala may throw a checked exception, which stays what it is. */
  @SuppressWarnings("unchecked")
  static <T extends Throwable> RuntimeException rethrow(Throwable failure) throws T {
    throw (T) failure;
  }
}
