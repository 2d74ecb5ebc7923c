package dev.stackyard.runtime.services;

import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.format.Formats;
import dev.stackyard.runtime.format.Numbers;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The operations on lists. An index counts from 1. */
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
      throw badIndex(list, index, site);
    }
    return elementAt(list, whole, site);
  }

  public static double validElement(double[] list, double index) {
    return list[(int) index - 1];
  }

  /** For a loop's counter, which is known to be whole. */
  public static double elementAt(double[] list, int index, String site) {
    int offset = index - 1;
    if (offset < 0 || offset >= list.length) {
      throw badIndex(list, index, site);
    }
    return list[offset];
  }

  /** A counter beyond the ints gives -1, which is an invalid index. */
  public static int toIndex(long counter) {
    return counter == (int) counter ? (int) counter : -1;
  }

  private static EvaluationException badIndex(double[] list, double index, String site) {
    String rule =
        list.length == 0
            ? "the list is empty"
            : "it must be a whole number from 1 to " + list.length;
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

  /** Returns the index of the element of this rank, from the smallest; or that of any NaN. */
  public static double indexOfRank(double[] list, double rank) {
    double[] sorted = list.clone();
    Arrays.sort(sorted);
    double last = sorted[sorted.length - 1];
    double wanted = Double.isNaN(last) ? last : sorted[(int) rank - 1];
    int index = 0;
    while (Double.compare(list[index], wanted) != 0) {
      index++;
    }
    return index + 1;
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

  /** Puts a table into the form in which a class file holds it. */
  public static String encode(double[] table) {
    ByteBuffer bytes = ByteBuffer.allocate(table.length * Double.BYTES);
    bytes.asDoubleBuffer().put(table);
    return bytes.asCharBuffer().toString();
  }

  public static double[] decode(String text) {
    ByteBuffer bytes = ByteBuffer.allocate(text.length() * Character.BYTES);
    bytes.asCharBuffer().put(text);
    double[] table = new double[text.length() / CHARS];
    bytes.asDoubleBuffer().get(table);
    return table;
  }

  /** Reads a list from a command line: numbers with commas between them, perhaps in braces. */
  public static double[] parse(String text) {
    boolean hasBraces = text.startsWith("{") && text.endsWith("}");
    String inner = hasBraces ? text.substring(1, text.length() - 1) : text;
    String[] words = inner.isEmpty() ? new String[0] : inner.split(",", -1);
    double[] list = new double[words.length];
    for (int i = 0; i < list.length; i++) {
      list[i] = Numbers.parse(words[i].strip());
    }
    return list;
  }
}
