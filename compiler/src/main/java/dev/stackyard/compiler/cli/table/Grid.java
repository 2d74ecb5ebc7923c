package dev.stackyard.compiler.cli.table;

import dev.stackyard.compiler.cli.io.UsageError;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.format.Numbers;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Every combination of some ranges' values, the last range changing fastest. */
final class Grid implements RowSource {
  private final List<Range> ranges = new ArrayList<>();
  private final long[] steps;
  private List<Integer> columns = List.of();
  private char separator;
  private long rowsDone;
  private boolean finished;

  /** Values are worked out in decimal from their index, so they neither drift nor miss the end. */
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

  Grid(List<String> specifications) {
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
  public Style start(List<Integer> wanted, boolean aligned, boolean toFile) {
    columns = wanted;
    separator = aligned ? Style.ALIGNED : ',';
    return new Style(separator, '.', "\n");
  }

  @Override
  public String heading(Style style) {
    return headers().stream().map(style::cell).collect(Collectors.joining("" + style.separator()));
  }

  @Override
  public boolean fill(RowBlock block) {
    double[] row = new double[steps.length];
    while (!finished && !block.isFull()) {
      for (int i = 0; i < row.length; i++) {
        row[i] = ranges.get(i).value(steps[i]);
        if (i > 0) {
          block.text.append(separator);
        }
        block.text.appendNumber(row[i], '.', false);
      }
      for (int i = 0; i < columns.size(); i++) {
        block.values[i][block.rows] = row[columns.get(i)];
      }
      block.endRow(++rowsDone, false);
      advance();
    }
    return !finished;
  }

  private void advance() {
    int range = steps.length - 1;
    while (range >= 0 && ++steps[range] == ranges.get(range).count()) {
      steps[range--] = 0;
    }
    finished = range < 0;
  }

  @Override
  public double progress() {
    return rowsDone / ranges.stream().mapToDouble(Range::count).reduce(1, (a, b) -> a * b);
  }

  @Override
  public String position(long row) {
    return "row " + row;
  }
}
