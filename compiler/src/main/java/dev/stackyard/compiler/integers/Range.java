package dev.stackyard.compiler.integers;

import dev.stackyard.compiler.ir.ValueType;
import org.jspecify.annotations.Nullable;

/** The whole numbers that a value can be. A bound beyond 2^53 may have been rounded. */
record Range(double low, double high, boolean hasMinusZero) {
  /** Doubles hold these exactly, and a quotient of two never rounds to a whole number. */
  static final Range EXACT = within(0x1p53 - 1);

  static final Range INTS = of(Integer.MIN_VALUE, Integer.MAX_VALUE);
  static final Range LONGS = within(0x1p63);
  static final Range TRUTH = of(0, 1);
  static final Range LENGTHS = of(0, Integer.MAX_VALUE);

  static Range of(double low, double high) {
    return new Range(low, high, false);
  }

  static Range within(double size) {
    return of(-size, size);
  }

  /** Returns null unless all the numbers are whole and within {@link #EXACT}. */
  static @Nullable Range holding(double... numbers) {
    Range all = null;
    for (double number : numbers) {
      if (number != Math.rint(number) || !EXACT.contains(number)) {
        return null;
      }
      Range one = new Range(number, number, Double.compare(number, -0.0) == 0);
      all = all == null ? one : all.hull(one);
    }
    return all;
  }

  boolean contains(double number) {
    return low <= number && number <= high;
  }

  boolean contains(Range other) {
    return low <= other.low && other.high <= high;
  }

  boolean isPoint() {
    return low == high;
  }

  double size() {
    return Math.max(-low, high);
  }

  ValueType type() {
    return INTS.contains(this) ? ValueType.INT : ValueType.LONG;
  }

  Range hull(Range other) {
    return new Range(
        Math.min(low, other.low), Math.max(high, other.high), hasMinusZero || other.hasMinusZero);
  }

  boolean meets(Range other) {
    return low <= other.high && other.low <= high;
  }

  /** Takes a range that it {@link #meets}. */
  Range cutTo(Range other) {
    return of(Math.max(low, other.low), Math.min(high, other.high)).withMinusZeroIf(hasMinusZero);
  }

  Range withMinusZeroIf(boolean mayArise) {
    return new Range(low, high, mayArise && contains(0));
  }
}
