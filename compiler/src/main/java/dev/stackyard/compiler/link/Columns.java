package dev.stackyard.compiler.link;

import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Summary;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How one formula is evaluated over columns. */
public final class Columns {
  private static final int MAX_BLOCK_ROWS = 8_192;

  private final Supplier<ColumnKernel> kernelFactory;
  private final int blockRows;
  private final String source;

  /** Threads may race to set this; their kernels are alike and have no state. */
  private volatile @Nullable ColumnKernel kernel;

  public Columns(Supplier<ColumnKernel> kernelFactory, Summary formula, String source) {
    this.kernelFactory = kernelFactory;
    this.source = source;
    // A single call of the host's may take any time, so then a poll follows every row.
    long affordable =
        formula.has(Trait.CALLS_HOST) ? 1 : 16L * Summary.POLL_INTERVAL / (formula.size() + 1);
    this.blockRows = (int) Math.max(1, Math.min(MAX_BLOCK_ROWS, Long.highestOneBit(affordable)));
  }

  ColumnJob job(double[] out, double[][] columns) {
    ColumnKernel known = kernel;
    if (known == null) {
      known = kernelFactory.get();
      kernel = known;
    }
    return new ColumnJob(known, out, columns, blockRows, source);
  }
}
