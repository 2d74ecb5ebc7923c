package dev.stackyard.compiler.link;

import dev.stackyard.runtime.linkage.Checks;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Feeds columns to a kernel in blocks, between which it can be interrupted. */
final class ColumnJob {
  private static final int BLOCK_ROWS = 8_192;

  /** Blocks are whole multiples of any vector's length. */
  private static final int LEAST_BLOCK_ROWS = 64;

  /** A job that is over sooner than this would gain nothing from starting threads. */
  private static final long SOLO_NANOS = 100_000;

  private final ColumnKernel kernel;
  private final double[] out;
  private final double[][] columns;
  private final String source;
  private final int cores = Runtime.getRuntime().availableProcessors();
  private final int blockRows;
  private final AtomicLong nextRow = new AtomicLong();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final List<Thread> helpers = new ArrayList<>();

  ColumnJob(ColumnKernel kernel, double[] out, double[][] columns, String source) {
    this.kernel = kernel;
    this.out = out;
    this.columns = columns;
    this.source = source;
    int share = out.length / (16 * cores) / LEAST_BLOCK_ROWS * LEAST_BLOCK_ROWS;
    blockRows = Math.max(LEAST_BLOCK_ROWS, Math.min(BLOCK_ROWS, share));
  }

  static void runSerially(ColumnKernel kernel, double[] out, double[][] columns, String source) {
    for (int from = 0, to; from < out.length; from = to) {
      if (from > 0) {
        poll(source);
      }
      to = from + Math.min(BLOCK_ROWS, out.length - from);
      kernel.run(out, columns, from, to);
    }
  }

  /** Uses threads of its own, which unlike a shared pool's can be interrupted without harm. */
  void runInParallel() {
    long start = System.nanoTime();
    boolean more = true;
    while (more && System.nanoTime() - start < SOLO_NANOS) {
      more = runBlock();
    }
    while (more && helpers.size() < cores - 1) {
      Thread helper = new Thread(this::runRest, "stackyard-columns");
      helper.setDaemon(true);
      helpers.add(helper);
      helper.start();
    }
    runRest();
    awaitHelpers();
    if (failure.get() instanceof Error error) {
      throw error;
    } else if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void runRest() {
    try {
      while (failure.get() == null && runBlock()) {}
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
  }

  private boolean runBlock() {
    long from = nextRow.getAndAdd(blockRows);
    if (from < out.length) {
      poll(source);
      kernel.run(out, columns, (int) from, (int) Math.min(from + blockRows, out.length));
    }
    return from + blockRows < out.length;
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

  private static void poll(String source) {
    if (Thread.currentThread().isInterrupted()) {
      Checks.poll("1:1:1:" + source);
    }
  }
}
