package dev.stackyard.runtime.services;

import java.util.Arrays;

/**
 * Each thread's buffers for SIMD work, which hold one value for each row of a block. Code that uses
 * them never calls the application, so no thread is in two such jobs at once.
 *
 * <p>A loop keeps one partial result in each lane of a buffer. The folds combine the lanes in an
 * order that is the same on every processor.
 */
public final class Lanes {
  /** The rows of a block: few enough for the buffers to stay in the nearest cache. */
  public static final int ROWS = 512;

  /** With its header, such an array fills whole cache lines, so neighbours are aligned alike. */
  private static final int PADDED_ROWS = ROWS + 6;

  private static final double[] ROW_NUMBERS = new double[ROWS];
  private static final ThreadLocal<double[][]> BUFFERS = new ThreadLocal<>();

  static {
    for (int row = 0; row < ROWS; row++) {
      ROW_NUMBERS[row] = row;
    }
  }

  private Lanes() {}

  /** Returns at least {@code count} buffers, which keep their contents from earlier calls. */
  public static double[][] buffers(int count) {
    double[][] buffers = BUFFERS.get();
    return buffers != null && buffers.length >= count ? buffers : grow(count);
  }

  /** Returns 0, 1, 2 and so on. Callers only read the array. */
  public static double[] rowNumbers() {
    return ROW_NUMBERS;
  }

  public static void fill(double buffer, double value, double from, double to) {
    double[] lanes = buffer(buffer);
    for (int i = (int) from, end = (int) to; i < end; i++) {
      lanes[i] = value;
    }
  }

  public static double sum(double buffer, double used) {
    double[] lanes = buffer(buffer);
    int end = (int) used;
    double a = -0.0, b = -0.0, c = -0.0, d = -0.0;
    int i = 0;
    for (; i < end - 3; i += 4) {
      a += lanes[i];
      b += lanes[i + 1];
      c += lanes[i + 2];
      d += lanes[i + 3];
    }
    for (; i < end; i++) {
      a += lanes[i];
    }
    return (a + b) + (c + d);
  }

  /** Returns NaN after an overflow or underflow, which another order might have avoided. */
  public static double product(double buffer, double used) {
    double[] lanes = buffer(buffer);
    double product = 1;
    for (int i = 0, end = (int) used; i < end; i++) {
      product *= lanes[i];
      if (Math.abs(lanes[i]) < Double.MIN_NORMAL || Math.abs(product) < Double.MIN_NORMAL) {
        return Double.NaN;
      }
    }
    return Double.isFinite(product) ? product : Double.NaN;
  }

  public static double least(double buffer, double used) {
    double[] lanes = buffer(buffer);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0, end = (int) used; i < end; i++) {
      least = lanes[i] > least ? least : Math.min(least, lanes[i]);
    }
    return least;
  }

  public static double greatest(double buffer, double used) {
    double[] lanes = buffer(buffer);
    double greatest = Double.NEGATIVE_INFINITY;
    for (int i = 0, end = (int) used; i < end; i++) {
      greatest = lanes[i] < greatest ? greatest : Math.max(greatest, lanes[i]);
    }
    return greatest;
  }

  static double[] buffer(double index) {
    return buffers((int) index + 1)[(int) index];
  }

  private static double[][] grow(int count) {
    double[][] old = BUFFERS.get();
    int kept = old == null ? 0 : old.length;
    double[][] buffers = old == null ? new double[count][] : Arrays.copyOf(old, count);
    for (int i = kept; i < count; i++) {
      buffers[i] = new double[PADDED_ROWS];
    }
    BUFFERS.set(buffers);
    return buffers;
  }
}
