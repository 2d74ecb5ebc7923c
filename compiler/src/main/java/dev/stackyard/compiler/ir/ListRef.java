package dev.stackyard.compiler.ir;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Names a read-only list. A list is not a number, so it travels beside the stack and not on it. */
public sealed interface ListRef {
  /** One of the lists that the enclosing definition or routine takes, counted from 0. */
  record Parameter(int index) implements ListRef {
    @Override
    public String toString() {
      return "list" + index;
    }
  }

  /** A list of constants. */
  final class Table implements ListRef {
    private final double[] values;

    public Table(double[] values) {
      this.values = values.clone();
    }

    /** Callers only read the array. */
    public double[] values() {
      return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Table table && Arrays.equals(values, table.values);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
      return "table of " + values.length;
    }
  }

  /** A list whose elements the enclosing code computes. It equals no other list. */
  final class Local implements ListRef {
    private final int length;

    public Local(int length) {
      this.length = length;
    }

    public int length() {
      return length;
    }

    @Override
    public String toString() {
      return "local list of " + length;
    }
  }
}
