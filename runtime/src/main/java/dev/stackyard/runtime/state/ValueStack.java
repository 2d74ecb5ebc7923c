package dev.stackyard.runtime.state;

import java.util.Arrays;

/**
 * A growable stack of doubles. Callers check its bounds, since only they have the source position.
 */
public final class ValueStack {
  private double[] values = new double[32];
  private int depth;

  ValueStack() {}

  public int depth() {
    return depth;
  }

  public void push(double value) {
    ensureCapacity(depth + 1L);
    pushReserved(value);
  }

  /** Pushes into capacity that is already ensured. */
  public void pushReserved(double value) {
    values[depth++] = value;
  }

  public void ensureCapacity(long capacity) {
    if (capacity > values.length) {
      long doubled = Math.max(capacity, 2L * values.length);
      values = Arrays.copyOf(values, (int) Math.min(doubled, Integer.MAX_VALUE - 8));
    }
  }

  public double pop() {
    return values[--depth];
  }

  /** Returns the value at an index counted from the bottom. */
  public double get(int index) {
    return values[index];
  }

  /** Changes only the depth. Only the jars of early releases call this. */
  public void skip(int count) {
    depth += count;
    ensureCapacity(depth);
  }

  public void clear() {
    depth = 0;
  }

  public double[] toArray() {
    return Arrays.copyOf(values, depth);
  }
}
