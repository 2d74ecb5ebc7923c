package dev.stackyard.runtime.elementary;

import static dev.stackyard.runtime.elementary.Fma.fma;

/** e^x as 2^(k/128), from a table, times e^r for a remainder r below 0.003. */
public final class Exponential {
  private static final int STEPS = 128;

  /** Within this the result is far from overflow and underflow. */
  static final double LIMIT = 700;

  /** Adding this rounds to a whole number and leaves it in the low bits. */
  static final double ROUNDER = 0x1.8p52;

  private static final Wide STEP = Wide.LN_2.times(1.0 / STEPS);
  private static final double STEP_HIGH = STEP.high();
  private static final double STEP_LOW = STEP.low();
  private static final double STEPS_PER_UNIT = 1 / STEP_HIGH;

  /** For each j, the bits of 2^(j/128), and then its relative rounding error. */
  private static final long[] TABLE = new long[2 * STEPS];

  static {
    Wide[] powers = Wide.fractionalPowersOfTwo(STEPS);
    for (int j = 0; j < STEPS; j++) {
      Wide power = powers[j];
      // The lookup adds all of k to the exponent's place, so its low bits come off here.
      TABLE[2 * j] = Double.doubleToRawLongBits(power.high()) - ((long) j << 45);
      TABLE[2 * j + 1] = Double.doubleToRawLongBits(power.low() / power.high());
    }
  }

  private Exponential() {}

  public static double exp(double x) {
    return Math.abs(x) < LIMIT ? exp(x, 0) : x < -746 ? 0 : StrictMath.exp(x);
  }

  /** Takes an exponent within the limit, as the sum of a double and a far smaller one. */
  static double exp(double x, double xLow) {
    double shifted = fma(x, STEPS_PER_UNIT, ROUNDER);
    long bits = Double.doubleToRawLongBits(shifted);
    double k = shifted - ROUNDER;
    double r = fma(k, -STEP_HIGH, x) + fma(k, -STEP_LOW, xLow);
    int index = 2 * ((int) bits & (STEPS - 1));
    double scale = Double.longBitsToDouble(TABLE[index] + (bits << 45));
    double r2 = r * r;
    double low = fma(r2, fma(r, 1.0 / 6, 0.5), r + Double.longBitsToDouble(TABLE[index + 1]));
    return fma(scale, fma(r2 * r2, fma(r, 1.0 / 120, 1.0 / 24), low), scale);
  }
}
