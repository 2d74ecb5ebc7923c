package dev.stackyard.runtime.elementary;

import static dev.stackyard.runtime.elementary.Fma.fma;
import static dev.stackyard.runtime.elementary.Logarithm.LN_2_HIGH;
import static dev.stackyard.runtime.elementary.Logarithm.LN_2_LOW;
import static dev.stackyard.runtime.elementary.Logarithm.TABLE;

/**
 * The logarithms that add to ln x or scale it. They use {@link Logarithm}'s table, and keep ln x in
 * two parts.
 */
public final class WideLogarithm {
  private static final double LOG10_E_HIGH = 0.4342944819032518;
  private static final double LOG10_E_LOW = 1.098319650216765e-17;

  private WideLogarithm() {}

  /** x must be positive and normal. */
  public static double log10(double x) {
    return scaled(x, 0, LOG10_E_HIGH, LOG10_E_LOW);
  }

  /** x must be finite and above -1. */
  public static double log1p(double x) {
    double sum = 1 + x;
    // Near 0 the series alone is enough, and avoids the rounding of that sum.
    return Math.abs(x) < 0x1p-8
        ? x + beyondLinear(x)
        : scaled(sum, Fma.errorOfSum(1, x, sum) / sum, 1, 0);
  }

  /** (ln x + tiny) times a factor in two parts. */
  private static double scaled(double x, double tiny, double factorHigh, double factorLow) {
    long bits = Double.doubleToRawLongBits(x);
    long offset = bits - Logarithm.LOWEST;
    int index = Logarithm.index(offset);
    double k = (double) (int) (offset >> 52);
    double r = fma(Logarithm.mantissa(bits, offset), TABLE[index], -1);
    double whole = fma(k, LN_2_HIGH, TABLE[index + 1]);
    double high = whole + r;
    double low = ((whole - high + r) + fma(k, LN_2_LOW, TABLE[index + 2] + tiny)) + beyondLinear(r);
    return fma(high, factorHigh, fma(low, factorHigh, high * factorLow));
  }

  /** The series of ln(1 + r) from its second term to its eighth. */
  private static double beyondLinear(double r) {
    double r2 = r * r;
    double late = fma(r2, -1.0 / 8, fma(r, 1.0 / 7, -1.0 / 6));
    return r2 * fma(r2 * r2, late, fma(r2, fma(r, 0.2, -0.25), fma(r, 1.0 / 3, -0.5)));
  }
}
