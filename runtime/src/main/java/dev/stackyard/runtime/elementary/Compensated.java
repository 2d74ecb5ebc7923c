package dev.stackyard.runtime.elementary;

import static dev.stackyard.runtime.elementary.Fma.fma;

/**
 * Functions that need no table, since a fused multiply-add recovers each product's rounding error.
 */
public final class Compensated {
  /** Beyond this, squaring and multiplying is no faster than the general power. */
  public static final int MAX_EXPONENT = 16;

  private Compensated() {}

  /** Whether {@link Math#fma} is an instruction here. The JDK's software fallback is very slow. */
  public static boolean isInHardware() {
    // Hardware propagates a NaN's payload, but the fallback returns the canonical NaN.
    long marked = Double.doubleToRawLongBits(Double.NaN) + 1;
    return Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(marked), 1, 1)) == marked;
  }

  public static double cube(double x) {
    double square = x * x;
    return Math.abs(x) < 1e103 ? fma(square, x, fma(x, x, -square) * x) : square * x;
  }

  public static double fourth(double x) {
    double square = x * x;
    return Math.abs(x) < 1e78
        ? fma(square, square, fma(x, x, -square) * (square * 2))
        : square * square;
  }

  /** Takes a whole exponent other than 0. */
  public static double pow(double x, int exponent) {
    int n = Math.abs(exponent);
    double high = x;
    double low = 0;
    for (int bit = Integer.highestOneBit(n) >> 1; bit > 0; bit >>= 1) {
      double square = high * high;
      low = fma(high + high, low, fma(high, high, -square));
      high = square;
      if ((n & bit) != 0) {
        double product = high * x;
        low = fma(low, x, fma(high, x, -product));
        high = product;
      }
    }
    if (!(Math.abs(high) > 1e-280 && Math.abs(high) < 1e280)) {
      return StrictMath.pow(x, exponent);
    } else if (exponent > 0) {
      return high + low;
    }
    double inverse = 1 / high;
    return fma(inverse, fma(-inverse, low, fma(-inverse, high, 1)), inverse);
  }

  /**
   * Exactly {@code a % b}. The rounded quotient is right or too large by one, which is then
   * corrected.
   */
  public static double mod(double a, double b) {
    double size = Math.abs(a);
    double divisor = Math.abs(b);
    double quotient = Math.floor(size / divisor);
    if (!(quotient < 0x1p52 && divisor <= Double.MAX_VALUE)) {
      return a % b;
    }
    double rest = fma(-quotient, divisor, size);
    return Math.copySign(rest < 0 ? rest + divisor : rest, a);
  }

  /** One Newton step on the plain formula, with its residual computed exactly. */
  public static double hypot(double a, double b) {
    double large = Math.max(a * a, b * b);
    double small = Math.min(a * a, b * b);
    double sum = large + small;
    if (!(sum > 1e-280 && sum < 1e280)) {
      return StrictMath.hypot(a, b);
    }
    double lost = (large - sum + small) + (fma(a, a, -(a * a)) + fma(b, b, -(b * b)));
    double root = Math.sqrt(sum);
    return root + (fma(-root, root, sum) + lost) / (root + root);
  }
}
