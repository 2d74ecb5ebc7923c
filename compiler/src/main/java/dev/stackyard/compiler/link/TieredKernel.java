package dev.stackyard.compiler.link;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * Runs the scalar loop until the vector loop is faster. Until the JIT has compiled it, which can
 * take a second, code on the Vector API is a hundred times slower than scalar code. So once a
 * formula has seen many rows, a background thread warms that loop up on a copy of a few of them.
 */
public final class TieredKernel extends ColumnKernel {
  private static final long ROWS_BEFORE_WARMING = 200_000;
  private static final int SAMPLE_ROWS = 256;
  private static final int CALLS_PER_TRIAL = 50;

  /** If it has not won by now, this JVM or processor lacks vector code for the formula. */
  private static final long PATIENCE_NANOS = 8_000_000_000L;

  private final Supplier<Optional<ColumnKernel>> vectorFactory;
  private final AtomicLong rowsLeft = new AtomicLong(ROWS_BEFORE_WARMING);
  private volatile ColumnKernel current;

  public TieredKernel(ColumnKernel scalar, Supplier<Optional<ColumnKernel>> vectorFactory) {
    this.current = scalar;
    this.vectorFactory = vectorFactory;
  }

  /** Whether the JVM was started with the Vector API, which this module then reads. */
  public static boolean findVectorApi() {
    Optional<Module> module = ModuleLayer.boot().findModule("jdk.incubator.vector");
    if (module.isPresent()) {
      TieredKernel.class.getModule().addReads(module.get());
    }
    return module.isPresent();
  }

  @Override
  public void run(double[] out, double[][] columns, int from, int to) {
    if (rowsLeft.get() > 0) {
      long before = rowsLeft.getAndAdd(from - to);
      if (before > 0 && before <= to - from) {
        startWarming(columns, from, to);
      }
    }
    current.run(out, columns, from, to);
  }

  private void startWarming(double[][] columns, int from, int to) {
    double[][] sample = new double[columns.length][SAMPLE_ROWS];
    for (int i = 0; i < columns.length; i++) {
      double[] column = columns[i];
      Arrays.setAll(sample[i], row -> column[from + row % (to - from)]);
    }
    Thread thread =
        new Thread(
            () -> vectorFactory.get().ifPresent(vector -> warm(vector, sample)),
            "stackyard-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private void warm(ColumnKernel vector, double[][] sample) {
    long start = System.nanoTime();
    // Several wins in a row, since one could be a pause in the scalar trial.
    for (int wins = 0;
        wins < 5;
        wins = time(vector, sample) < time(current, sample) ? wins + 1 : 0) {
      if (System.nanoTime() - start > PATIENCE_NANOS) {
        return;
      }
    }
    current = vector;
  }

  /** Lengths vary, so that the JIT sees the last few rows' loop run too. */
  private static long time(ColumnKernel kernel, double[][] sample) {
    double[] out = new double[SAMPLE_ROWS];
    long start = System.nanoTime();
    for (int i = 0; i < CALLS_PER_TRIAL; i++) {
      kernel.run(out, sample, 0, SAMPLE_ROWS - i % 3);
    }
    return System.nanoTime() - start;
  }
}
