package dev.stackyard.runtime.state;

import java.util.Arrays;

/** A growing stack of doubles. Callers check its bounds, since only they know whom to blame. */
public final class ValueStack {
  private double[] values = new double[32];
  private int depth;

  ValueStack() {}

  public int depth() {
    return depth;
  }

  public void push(double value) {
    if (depth >= values.length) {
      grow();
    }
    values[depth++] = value;
  }

  public double pop() {
    return values[--depth];
  }

  /** Returns the value at an index counted from the bottom. */
  public double get(int index) {
    return values[index];
  }

  /** Changes the depth alone, to stand in for values that compiled code holds in its locals. */
  public void skip(int count) {
    depth += count;
    if (depth > values.length) {
      grow();
    }
  }

  public void clear() {
    depth = 0;
  }

  public double[] toArray() {
    return Arrays.copyOf(values, depth);
  }

  private void grow() {
    values = Arrays.copyOf(values, (int) Math.min(2L * depth, Integer.MAX_VALUE - 8));
  }
}
