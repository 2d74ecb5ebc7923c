package dev.stackyard.runtime.elementary;

/** The fused multiply-add, with the same bits on a processor that has no instruction for it. */
public final class Fma {
  public static final boolean IN_HARDWARE = Compensated.isInHardware();

  /** Splits a double into two halves whose products are exact. */
  private static final double SPLITTER = 0x1p27 + 1;

  private static final double LARGEST = 0x1p900;
  private static final double SMALLEST = 0x1p-900;

  private Fma() {}

  /** Returns a b + c, rounded once. */
  public static double fma(double a, double b, double c) {
    return IN_HARDWARE ? Math.fma(a, b, c) : emulate(a, b, c);
  }

  /**
   * Boldo and Melquiond's method: the exact product and sum, with their errors added and rounded to
   * odd. It is far faster than the JDK's fallback, which serves only near overflow and underflow.
   */
  static double emulate(double a, double b, double c) {
    double product = a * b;
    if (a == 0 || b == 0) {
      return product + c;
    } else if (!(Math.abs(product) > SMALLEST
        && Math.abs(product) + Math.abs(a) + Math.abs(b) + Math.abs(c) < LARGEST)) {
      return Math.fma(a, b, c);
    }
    double aHigh = a * SPLITTER - (a * SPLITTER - a);
    double bHigh = b * SPLITTER - (b * SPLITTER - b);
    double aLow = a - aHigh;
    double bLow = b - bHigh;
    double productError = ((aHigh * bHigh - product) + aHigh * bLow + aLow * bHigh) + aLow * bLow;
    double sum = c + product;
    double sumError = errorOfSum(c, product, sum);
    double errors = sumError + productError;
    double lost = errorOfSum(sumError, productError, errors);
    boolean isEven = (Double.doubleToRawLongBits(errors) & 1) == 0;
    return sum
        + (lost != 0 && isEven ? Math.nextAfter(errors, Math.copySign(LARGEST, lost)) : errors);
  }

  /** The rounding error of {@code sum = a + b}, by Knuth's TwoSum. */
  static double errorOfSum(double a, double b, double sum) {
    double partOfB = sum - a;
    return (a - (sum - partOfB)) + (b - partOfB);
  }
}
