package dev.stackyard.runtime.elementary;

import static dev.stackyard.runtime.elementary.Fma.fma;

/**
 * ln x as k ln 2 + ln c + ln(1 + r), where c is from a table and r is below 0.006. Each 1/c has
 * only eight bits, which makes r exact.
 */
public final class Logarithm {
  private static final int STEPS = 128;
  private static final long STEP_BITS = 1L << 45;

  /** Mantissas run from about 0.707 to 1.414, with 1 in the middle of its step. */
  static final long LOWEST = Double.doubleToRawLongBits(1) - 75 * STEP_BITS - STEP_BITS / 2;

  private static final long ROUNDER_BITS = Double.doubleToRawLongBits(Exponential.ROUNDER);

  /** High parts are multiples of this, so that k ln 2 + ln c is exact. */
  private static final double UNIT = 0x1p-42;

  static final double LN_2_HIGH = Wide.LN_2.withHighPartIn(UNIT).high();
  static final double LN_2_LOW = Wide.LN_2.withHighPartIn(UNIT).low();

  /** For each step: 1/c, the two parts of ln c, and a gap. */
  static final double[] TABLE = new double[4 * STEPS];

  static {
    for (int j = 0; j < STEPS; j++) {
      double middle = Double.longBitsToDouble(LOWEST + j * STEP_BITS + STEP_BITS / 2);
      double grid = middle < 1 ? 128 : 256;
      double inverse = Math.rint(grid / middle) / grid;
      Wide ratio = Wide.of(1 - inverse).over(Wide.of(1 + inverse));
      Wide log = Wide.oddSeries(ratio, 1).times(2).withHighPartIn(UNIT);
      TABLE[4 * j] = inverse;
      TABLE[4 * j + 1] = log.high();
      TABLE[4 * j + 2] = log.low();
    }
  }

  private Logarithm() {}

  public static double ln(double x) {
    if (!isPositiveAndNormal(x)) {
      return StrictMath.log(x);
    }
    long bits = Double.doubleToRawLongBits(x);
    long offset = bits - LOWEST;
    int index = index(offset);
    double k = (double) (int) (offset >> 52);
    double r = fma(mantissa(bits, offset), TABLE[index], -1);
    double whole = fma(k, LN_2_HIGH, TABLE[index + 1]);
    double high = whole + r;
    double low = (whole - high + r) + fma(k, LN_2_LOW, TABLE[index + 2]);
    double r2 = r * r;
    return high + fma(r2 * r, beyondSquare(r, r2), fma(r2, -0.5, low));
  }

  /** x^y as e^(y ln x), with the logarithm carried to about 68 bits. */
  public static double pow(double x, double y) {
    if (!isPositiveAndNormal(x)) {
      return StrictMath.pow(x, y);
    }
    long bits = Double.doubleToRawLongBits(x);
    long offset = bits - LOWEST;
    int index = index(offset);
    double k = (double) (int) (offset >> 52);
    double r = fma(mantissa(bits, offset), TABLE[index], -1);
    double whole = fma(k, LN_2_HIGH, TABLE[index + 1]);
    double first = whole + r;
    double high = fma(-0.5 * r, r, first);
    double r2 = r * r;
    double low = (whole - first + r) + fma(k, LN_2_LOW, TABLE[index + 2]);
    low = fma(r2 * r, beyondSquare(r, r2), low + fma(-0.5 * r, r, first - high));
    double exponent = fma(y, high, y * low);
    double exponentLow = fma(y, high, -exponent) + y * low;
    return Math.abs(exponent) < Exponential.LIMIT
        ? Exponential.exp(exponent, exponentLow)
        : StrictMath.pow(x, y);
  }

  /**
   * The table's part of many logarithms: each is {@code high + low + ln(1 + r)}. Unless x is
   * positive and normal, r is NaN.
   */
  public static void lookUp(double[] x, double[] high, double[] low, double[] r, int rows) {
    for (int i = 0; i < rows; i++) {
      long bits = Double.doubleToRawLongBits(x[i]);
      long offset = bits - LOWEST;
      int index = index(offset);
      double k = Double.longBitsToDouble(ROUNDER_BITS + (offset >> 52)) - Exponential.ROUNDER;
      high[i] = Math.fma(k, LN_2_HIGH, TABLE[index + 1]);
      low[i] = Math.fma(k, LN_2_LOW, TABLE[index + 2]);
      r[i] =
          isPositiveAndNormal(x[i])
              ? Math.fma(mantissa(bits, offset), TABLE[index], -1)
              : Double.NaN;
    }
  }

  private static boolean isPositiveAndNormal(double x) {
    return x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE;
  }

  static int index(long offset) {
    return 4 * ((int) (offset >>> 45) & (STEPS - 1));
  }

  static double mantissa(long bits, long offset) {
    return Double.longBitsToDouble(bits - (offset & 0xFFF0_0000_0000_0000L));
  }

  /** The series of ln(1 + r) from its third term to its ninth, over r cubed. */
  private static double beyondSquare(double r, double r2) {
    double last = fma(r2, 1.0 / 9, fma(r, -1.0 / 8, 1.0 / 7));
    return fma(r2 * r2, last, fma(r2, fma(r, -1.0 / 6, 0.2), fma(r, -0.25, 1.0 / 3)));
  }
}
