package dev.stackyard.runtime.elementary;

import static dev.stackyard.runtime.elementary.Fma.errorOfSum;
import static dev.stackyard.runtime.elementary.Fma.fma;

/**
 * e^x - 1 in two parts, from which the hyperbolic functions follow without cancellation. It is
 * 2^(k/64), from a table, times e^r for a remainder r below 0.006.
 */
public final class ExponentialLessOne {
  /** Within this, nothing overflows. */
  public static final double LIMIT = 700;

  /** Below this, x is its own result. */
  public static final double TINY = 0x1p-54;

  private static final int STEPS = 64;
  private static final double ROUNDER = Exponential.ROUNDER;
  private static final Wide STEP = Wide.LN_2.times(1.0 / STEPS);
  private static final double STEP_HIGH = STEP.high();
  private static final double STEP_LOW = STEP.low();
  private static final double STEPS_PER_UNIT = 1 / STEP_HIGH;

  /** For each j, 2^(j/64), and then its relative rounding error. */
  private static final double[] TABLE = new double[2 * STEPS];

  static {
    Wide[] powers = Wide.fractionalPowersOfTwo(STEPS);
    for (int j = 0; j < STEPS; j++) {
      Wide power = powers[j];
      TABLE[2 * j] = power.high();
      TABLE[2 * j + 1] = power.low() / power.high();
    }
  }

  private ExponentialLessOne() {}

  public static double expm1(double x) {
    double high = leading(x);
    return high + trailing(x, high);
  }

  public static double sinh(double x) {
    double up = leading(x);
    double down = leading(-x);
    double sum = up - down;
    return 0.5 * (sum + (((up - sum) - down) + (trailing(x, up) - trailing(-x, down))));
  }

  public static double cosh(double x) {
    double up = leading(x);
    double down = leading(-x);
    double excess = up + down;
    double sum = excess + 2;
    double lost = ((up - excess) + down) + errorOfSum(excess, 2, sum);
    return 0.5 * (sum + (lost + (trailing(x, up) + trailing(-x, down))));
  }

  /** Multiplies by a number in two parts, with one rounding. */
  public static double times(double x, double factorHigh, double factorLow) {
    double first = leading(x);
    double rest = trailing(x, first);
    double high = first + rest;
    return fma(high, factorHigh, fma(high, factorLow, ((first - high) + rest) * factorHigh));
  }

  /** As E/(E + 2), where E is e^2x - 1. */
  public static double tanh(double x) {
    double first = leading(2 * x);
    double rest = trailing(2 * x, first);
    double high = first + rest;
    double low = (first - high) + rest;
    double divisor = high + 2;
    double inverse = 1 / divisor;
    double quotient = high * inverse;
    double miss =
        fma(-quotient, errorOfSum(high, 2, divisor) + low, fma(-quotient, divisor, high) + low);
    return fma(miss, inverse, quotient);
  }

  /** (2^(k/64) - 1) + 2^(k/64) r. The JIT computes only once what the two parts have in common. */
  private static double leading(double x) {
    double shifted = fma(x, STEPS_PER_UNIT, ROUNDER);
    double scale = scale(shifted);
    return fma(scale, fma(shifted - ROUNDER, -STEP_HIGH, x), scale - 1);
  }

  /** The remaining terms, with the rounding error of {@link #leading}. */
  private static double trailing(double x, double leading) {
    double shifted = fma(x, STEPS_PER_UNIT, ROUNDER);
    double k = shifted - ROUNDER;
    double scale = scale(shifted);
    double rHigh = fma(k, -STEP_HIGH, x);
    double rLow = fma(k, -STEP_LOW, TABLE[index(shifted) + 1]);
    double r = rHigh + rLow;
    double r2 = r * r;
    double late = fma(r2, fma(r, 1.0 / 5040, 1.0 / 720), fma(r, 1.0 / 120, 1.0 / 24));
    double series = fma(r2, fma(r2, late, fma(r, 1.0 / 6, 0.5)), rLow);
    double base = scale - 1;
    return fma(scale, series, fma(scale, rHigh, base - leading) + errorOfSum(scale, -1, base));
  }

  private static int index(double shifted) {
    return 2 * ((int) Double.doubleToRawLongBits(shifted) & (STEPS - 1));
  }

  private static double scale(double shifted) {
    long twos = Double.doubleToRawLongBits(shifted) >> 6 << 52;
    return Double.longBitsToDouble(Double.doubleToRawLongBits(TABLE[index(shifted)]) + twos);
  }
}
