package dev.stackyard.runtime.services;

import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.format.Formats;
import java.nio.ByteBuffer;

/** Reads and writes lists. An index counts from 1. A write is in place, and returns its list. */
public final class Lists {
  /** A table is stored as text, with this many characters to a number. */
  private static final int CHARS = Double.SIZE / Character.SIZE;

  private Lists() {}

  public static double length(double[] list) {
    return list.length;
  }

  public static double element(double[] list, double index, String site) {
    int whole = (int) index;
    if (whole != index) {
      throw badIndex(list.length, index, site);
    }
    return elementAt(list, whole, site);
  }

  public static double validElement(double[] list, double index) {
    return list[(int) index - 1];
  }

  /** A tangent that is zero throughout is an empty list. */
  public static double elementOrZero(double[] list, double index) {
    int offset = (int) index - 1;
    return offset >= 0 && offset < list.length ? list[offset] : 0;
  }

  public static double[] set(double[] list, double index, double value, String site) {
    int offset = (int) index - 1;
    if (offset + 1 != index || offset < 0 || offset >= list.length) {
      throw badIndex(list.length, index, site);
    }
    list[offset] = value;
    return list;
  }

  public static double[] setValid(double[] list, double index, double value) {
    list[(int) index - 1] = value;
    return list;
  }

  /** The jars of earlier releases call this too. */
  public static double elementAt(double[] list, int index, String site) {
    int offset = index - 1;
    if (offset < 0 || offset >= list.length) {
      throw badIndex(list.length, index, site);
    }
    return list[offset];
  }

  /** Only the jars of earlier releases call this. */
  public static int toIndex(long counter) {
    return counter == (int) counter ? (int) counter : -1;
  }

  static EvaluationException badIndex(int length, double index, String site) {
    String rule =
        length == 0 ? "the list is empty" : "it must be a whole number from 1 to " + length;
    return Checks.failure("BAD INDEX|bad index " + Formats.full(index) + ": " + rule, site);
  }

  /**
   * In an increasing list, finds the last element that is at most x. It never gives the very last.
   */
  public static double segment(double[] list, double x) {
    return search(list, 0, list.length - 1, x);
  }

  /**
   * A binary search of {@code count} segments, in a form that the JIT compiles without branches.
   */
  static double search(double[] list, int from, int count, double x) {
    int low = from;
    for (int length = count; length > 1; ) {
      int half = length >>> 1;
      low = list[low + half] <= x ? low + half : low;
      length -= half;
    }
    return low + 1;
  }

  /** Only the jars of earlier releases call this. */
  public static double indexOfRank(double[] list, double rank) {
    return Ranks.indexOfRank(list, rank, "1:1:1:MEDIAN");
  }

  /** Returns 1 unless each element is greater than the one before it, and else 0. */
  public static double isUnordered(double[] list) {
    int i = 1;
    while (i < list.length && list[i - 1] < list[i]) {
      i++;
    }
    return i < list.length ? 1 : 0;
  }

  /** Copies elements into one of the {@link Lanes}. Returns 1 if an index is bad, and else 0. */
  public static double fetch(double[] list, double first, double count, double buffer) {
    if (first != (int) first || first < 1 || first - 1 + count > list.length) {
      return 1;
    }
    System.arraycopy(list, (int) first - 1, Lanes.buffer(buffer), 0, (int) count);
    return 0;
  }

  /** Copies one of the {@link Lanes} to valid indexes. */
  public static void putBack(double[] list, double first, double count, double buffer) {
    System.arraycopy(Lanes.buffer(buffer), 0, list, (int) first - 1, (int) count);
  }

  /** Puts a stretch of a table into the form in which a class file holds it. */
  public static String encode(double[] table, int from, int to) {
    ByteBuffer bytes = ByteBuffer.allocate((to - from) * Double.BYTES);
    bytes.asDoubleBuffer().put(table, from, to - from);
    return bytes.asCharBuffer().toString();
  }

  /** Returns the table, with a stretch of it filled in. */
  public static double[] decode(double[] table, int from, String text) {
    ByteBuffer bytes = ByteBuffer.allocate(text.length() * Character.BYTES);
    bytes.asCharBuffer().put(text);
    bytes.asDoubleBuffer().get(table, from, text.length() / CHARS);
    return table;
  }

  /** Only the jars of earlier releases call this. */
  public static double[] decode(String text) {
    return decode(new double[text.length() / CHARS], 0, text);
  }

  /** Only the jars of earlier releases call this. */
  public static String encode(double[] table) {
    return encode(table, 0, table.length);
  }

  /** Only the jars of earlier releases call this. */
  public static double[] parse(String text) {
    return ListText.parse(text);
  }
}
