package dev.stackyard.runtime.operations;

import dev.stackyard.runtime.format.Formats;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Rounds the decimal that people see: the shortest that reads back as the same double. */
public class Decimals {
  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS = new double[23];

  /** Below this many units, every decimal with one more digit has a double of its own. */
  private static final double DISTINCT_UNITS = 1e14;

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = 10 * POWERS[i - 1];
    }
  }

  protected Decimals() {}

  /** Takes halves away from zero. */
  public static double roundTo(double x, double digits) {
    double units = inUnits(Math.abs(x), digits);
    if (!(units < DISTINCT_UNITS)) {
      return exactly(x, digits, units, RoundingMode.HALF_UP);
    }
    double below = Math.floor(units);
    return Math.copySign(
        inUnits(Math.abs(x) >= inUnits(below + 0.5, -digits) ? below + 1 : below, -digits), x);
  }

  public static double truncateTo(double x, double digits) {
    double units = inUnits(Math.abs(x), digits);
    if (!(units < DISTINCT_UNITS)) {
      return exactly(x, digits, units, RoundingMode.DOWN);
    }
    double nearest = Math.rint(units);
    return Math.copySign(
        inUnits(Math.abs(x) >= inUnits(nearest, -digits) ? nearest : nearest - 1, -digits), x);
  }

  /** x times a power of ten, correctly rounded; NaN if that power is not at hand. */
  private static double inUnits(double x, double digits) {
    int power = (int) digits;
    if (power != digits || Math.abs(digits) >= POWERS.length) {
      return Double.NaN;
    }
    return power < 0 ? x / POWERS[-power] : x * POWERS[power];
  }

  private static double exactly(double x, double digits, double units, RoundingMode mode) {
    if (digits != Math.rint(digits)) {
      return Double.NaN;
    } else if (!Double.isFinite(x) || units > 1e17) {
      return x;
    }
    BigDecimal shown = new BigDecimal(Formats.full(x));
    if (digits >= shown.scale()) {
      return x;
    }
    // Any place beyond the first digit gives 0, and the nearest such place is the cheapest.
    int scale = (int) Math.max(digits, shown.scale() - shown.precision() - 1);
    return Math.copySign(Double.parseDouble(shown.setScale(scale, mode).toString()), x);
  }
}
