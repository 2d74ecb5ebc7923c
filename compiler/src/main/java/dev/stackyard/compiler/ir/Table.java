package dev.stackyard.compiler.ir;

import dev.stackyard.compiler.source.Work;
import dev.stackyard.runtime.services.Lists;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/** A value that is known while compiling. It is mostly a list or a matrix, but may be a number. */
public final class Table {
  /** The most elements that a table in a class file can have. */
  public static final int MAX_ELEMENTS = 2_000_000;

  private static final Table EMPTY_LIST = list();
  private static final Table EMPTY_MATRIX = matrix(0);

  private final ValueType type;
  private final int rows;
  private final double[] elements;
  private final int hash;

  /** Each takes a pass over the elements, so it is kept. Threads may race to set it. */
  private @Nullable Boolean isUnordered;

  private @Nullable Bounds bounds;

  /** The least and the greatest element, and whether all are whole. */
  public record Bounds(double least, double greatest, boolean areWhole, boolean hasMinusZero) {}

  private Table(ValueType type, int rows, double[] elements) {
    Work.spend(elements.length / 16);
    this.type = type;
    this.rows = rows;
    this.elements = elements.clone();
    this.hash = Arrays.hashCode(elements);
  }

  public static Table number(double value) {
    return new Table(ValueType.NUMBER, 1, new double[] {value});
  }

  public static Table list(double... elements) {
    return new Table(ValueType.LIST, elements.length, elements);
  }

  /** Takes the elements row after row. */
  public static Table matrix(int rows, double... elements) {
    return new Table(ValueType.MATRIX, rows, elements);
  }

  public static Table empty(ValueType type) {
    return type == ValueType.LIST ? EMPTY_LIST : EMPTY_MATRIX;
  }

  public ValueType type() {
    return type;
  }

  /** For a matrix, the number of its rows. */
  public int length() {
    return rows;
  }

  public int columns() {
    return rows == 0 ? 0 : elements.length / rows;
  }

  /** Row after row. Callers only read the array. */
  public double[] elements() {
    return elements;
  }

  /** Whether its elements fail to increase strictly. */
  public boolean isUnordered() {
    Boolean known = isUnordered;
    if (known == null) {
      known = Lists.isUnordered(elements) != 0;
      isUnordered = known;
    }
    return known;
  }

  public Bounds bounds() {
    Bounds known = bounds;
    if (known == null) {
      DoubleSummaryStatistics all = Arrays.stream(elements).summaryStatistics();
      known =
          new Bounds(
              all.getMin(),
              all.getMax(),
              Arrays.stream(elements).allMatch(x -> x == Math.rint(x)),
              Arrays.stream(elements).anyMatch(x -> Double.compare(x, -0.0) == 0));
      bounds = known;
    }
    return known;
  }

  /** Counts from 0. */
  public Table row(int index) {
    return list(Arrays.copyOfRange(elements, index * columns(), (index + 1) * columns()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Table table
        && hash == table.hash
        && type == table.type
        && rows == table.rows
        && Arrays.equals(elements, table.elements);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return "table of " + rows + (type == ValueType.MATRIX ? " by " + columns() : "");
  }
}
