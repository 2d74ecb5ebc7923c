package dev.stackyard.runtime.services;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The operations on matrices. A matrix has rows of one length, which it shares with no other. */
public final class Matrices {

  /** About as many elements as are made or copied between two polls for interruption. */
  private static final int POLLED = 1 << 20;

  private Matrices() {}

  public static double rows(double[][] matrix) {
    return matrix.length;
  }

  public static double columns(double[][] matrix) {
    return matrix.length == 0 ? 0 : matrix[0].length;
  }

  public static double[] row(double[][] matrix, double index, String site) {
    int offset = (int) index - 1;
    if (offset + 1 != index || offset < 0 || offset >= matrix.length) {
      throw Lists.badIndex(matrix.length, index, site);
    }
    return matrix[offset];
  }

  /** Gives an empty row for a bad index. A tangent that is zero throughout has no rows. */
  public static double[] rowOrEmpty(double[][] matrix, double index) {
    return (int) index == index ? Indexes.rowOrEmpty(matrix, (int) index) : Allocation.NO_SPARE;
  }

  public static double[][] setInMatrix(
      double[][] matrix, double row, double column, double value, String site) {
    Lists.set(row(matrix, row, site), column, value, site);
    return matrix;
  }

  /** Takes valid indexes, or else a tangent without rows. */
  public static double[][] swapRows(double[][] matrix, double one, double other) {
    if (matrix.length > 0) {
      double[] row = matrix[(int) one - 1];
      matrix[(int) one - 1] = matrix[(int) other - 1];
      matrix[(int) other - 1] = row;
    }
    return matrix;
  }

  public static double[][] zeroMatrix(double rows, double columns, String site) {
    if (rows * (columns + 2) * Double.BYTES > (double) Runtime.getRuntime().maxMemory()) {
      throw Allocation.tooLarge(rows * Math.max(1, columns), site);
    }
    return make((int) rows, (int) columns, null, site);
  }

  public static double[][] copyMatrix(double[][] matrix, String site) {
    return make(matrix.length, (int) columns(matrix), matrix, site);
  }

  /** Gives a tangent its size before it is written, if it still has no rows. */
  public static double[][] widenMatrix(
      double[][] tangent, double rows, double columns, String site) {
    return tangent.length > 0 ? tangent : zeroMatrix(rows, columns, site);
  }

  /** Cuts a constant's elements into its rows. */
  public static double[][] of(double[] elements, int rows) {
    double[][] matrix = new double[rows][];
    for (int i = 0; i < rows; i++) {
      int columns = elements.length / rows;
      matrix[i] = Arrays.copyOfRange(elements, i * columns, (i + 1) * columns);
    }
    return matrix;
  }

  private static double[][] make(
      int rows, int columns, double @Nullable [][] original, String site) {
    try {
      return makeRows(rows, columns, original, site);
    } catch (OutOfMemoryError e) {
      throw Allocation.tooLarge((double) rows * Math.max(1, columns), site);
    }
  }

  /** Apart from its handler, so that the rows so far are garbage when memory has run out. */
  private static double[][] makeRows(
      int rows, int columns, double @Nullable [][] original, String site) {
    double[][] matrix = new double[rows][];
    long sincePoll = 0;
    for (int i = 0; i < rows; i++) {
      matrix[i] = original == null ? new double[columns] : original[i].clone();
      sincePoll += columns + 1L;
      if (sincePoll > POLLED) {
        Checks.poll(site);
        sincePoll = 0;
      }
    }
    return matrix;
  }
}
