package dev.stackyard.compiler.cli.table;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.cli.io.UsageError;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.format.Numbers;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every combination of some ranges' values, the last range changing fastest. */
public final class Grid extends RowSource {
  private static final int BYTES_PER_VALUE = 16;
  private final List<Range> ranges = new ArrayList<>();
  private final long[] steps;
  private List<Integer> columns = List.of();
  private @Nullable Style style;
  private long rowsDone;
  private boolean finished;

  /** Values are computed in decimal from their index, so they neither drift nor miss the end. */
  private record Range(String name, BigDecimal from, BigDecimal step, long count) {
    private static final int MAX_SCALE = 400;

    static Range parse(String text) {
      String[] parts = text.split("=", 2);
      String[] bounds = parts[parts.length - 1].replace('−', '-').split(":", -1);
      if (parts.length < 2 || parts[0].isBlank() || bounds.length != 3) {
        throw new UsageError("--range needs NAME=FROM:TO:STEP, not " + Span.quote(text));
      }
      BigDecimal from = decimal(bounds[0]);
      BigDecimal span = decimal(bounds[1]).subtract(from);
      BigDecimal step = decimal(bounds[2]);
      if (step.signum() == 0 || step.signum() == -span.signum()) {
        throw new UsageError("--range " + text + ": that step never reaches the end");
      }
      BigInteger last = span.divideToIntegralValue(step).toBigInteger();
      if (last.bitLength() > 62) {
        throw new UsageError("--range " + text + " has too many values");
      }
      return new Range(parts[0].strip(), from, step, last.longValue() + 1);
    }

    private static BigDecimal decimal(String text) {
      try {
        if (Double.isFinite(Numbers.parse(text))
            && Math.abs(new BigDecimal(text.strip()).scale()) < MAX_SCALE) {
          return new BigDecimal(text.strip());
        }
      } catch (NumberFormatException e) {
        throw new UsageError("--range: " + e.getMessage());
      }
      throw new UsageError("--range cannot use " + Span.quote(text));
    }

    double value(long index) {
      return from.add(step.multiply(BigDecimal.valueOf(index))).doubleValue();
    }
  }

  public Grid(List<String> specifications) {
    specifications.forEach(text -> ranges.add(Range.parse(text)));
    if (Set.copyOf(headers()).size() < ranges.size()) {
      throw new UsageError("two ranges have the same name");
    }
    steps = new long[ranges.size()];
  }

  @Override
  public List<String> headers() {
    return ranges.stream().map(Range::name).toList();
  }

  @Override
  Style start(List<Integer> wanted, Table.Destination destination) {
    columns = wanted;
    style = Style.of(destination, ',', '.', "\n");
    return style;
  }

  @Override
  long heading(Style chosen, Bytes out) {
    for (int i = 0; i < ranges.size(); i++) {
      if (i > 0) {
        out.append(chosen.separator());
      }
      chosen.text(ranges.get(i).name(), out);
    }
    return 1;
  }

  @Override
  @Nullable Batch next(int bytes) {
    long[] first = steps.clone();
    long before = rowsDone;
    while (!finished && (rowsDone - before) * BYTES_PER_VALUE * steps.length < bytes) {
      finished = !advance(steps);
      rowsDone++;
    }
    long count = rowsDone - before;
    return count == 0
        ? null
        : firstLine -> new RowRange(first.clone(), firstLine, firstLine + count);
  }

  /** A batch of consecutive rows. */
  private final class RowRange implements Rows {
    private final long[] at;
    private final long endLine;
    private long line;

    RowRange(long[] first, long firstLine, long endLine) {
      this.at = first;
      this.line = firstLine;
      this.endLine = endLine;
    }

    @Override
    public boolean fill(RowBlock block) {
      double[] row = new double[at.length];
      for (; line < endLine && !block.isFull(); advance(at)) {
        for (int i = 0; i < row.length; i++) {
          row[i] = ranges.get(i).value(at[i]);
          if (i > 0) {
            block.text.append(requireNonNull(style).separator());
          }
          block.text.appendNumber(row[i], '.');
        }
        for (int i = 0; i < columns.size(); i++) {
          block.values[i][block.rows] = row[columns.get(i)];
        }
        block.endRow(line++, false);
      }
      return line < endLine;
    }

    @Override
    public long nextLine() {
      return line;
    }
  }

  /** Moves to the next combination, and returns false after the last. */
  private boolean advance(long[] at) {
    int range = at.length - 1;
    while (range >= 0 && ++at[range] == ranges.get(range).count()) {
      at[range--] = 0;
    }
    return range >= 0;
  }

  @Override
  double progress() {
    return rowsDone / ranges.stream().mapToDouble(Range::count).reduce(1, (a, b) -> a * b);
  }

  @Override
  String position(long row) {
    return "row " + row;
  }
}
