package dev.stackyard.runtime.services;

/**
 * Reads and writes at an int index that counts from 1. The array's own check is the one that the
 * JIT takes out of loops.
 */
public final class Indexes {
  /** HotSpot inlines no method whose parameter types have yet to be resolved from its own jar. */
  @SuppressWarnings("unused")
  private static final Class<?> RESOLVED = String.class;

  private Indexes() {}

  public static double element(double[] list, int index, String site) {
    try {
      return list[index - 1];
    } catch (ArrayIndexOutOfBoundsException e) {
      throw Lists.badIndex(list.length, index, site);
    }
  }

  public static int element(int[] table, int index, String site) {
    try {
      return table[index - 1];
    } catch (ArrayIndexOutOfBoundsException e) {
      throw Lists.badIndex(table.length, index, site);
    }
  }

  public static long element(long[] table, int index, String site) {
    try {
      return table[index - 1];
    } catch (ArrayIndexOutOfBoundsException e) {
      throw Lists.badIndex(table.length, index, site);
    }
  }

  public static double[] row(double[][] matrix, int index, String site) {
    try {
      return matrix[index - 1];
    } catch (ArrayIndexOutOfBoundsException e) {
      throw Lists.badIndex(matrix.length, index, site);
    }
  }

  public static double[] rowOrEmpty(double[][] matrix, int index) {
    return index > 0 && index <= matrix.length ? matrix[index - 1] : Allocation.NO_SPARE;
  }

  public static void set(double[] list, int index, double value, String site) {
    try {
      list[index - 1] = value;
    } catch (ArrayIndexOutOfBoundsException e) {
      throw Lists.badIndex(list.length, index, site);
    }
  }
}
