package dev.stackyard.runtime.elementary;

import static dev.stackyard.runtime.elementary.Fma.fma;

import java.util.List;

/**
 * Sine, cosine and tangent by the addition formulas: the angle is a multiple of pi/128, whose
 * values are in a table, plus a remainder below 0.013.
 */
public final class Circular {
  private static final int STEPS = 256;
  private static final int QUARTER = STEPS / 4;

  /** Beyond these bounds on the angle and its remainder, two doubles of pi are not enough. */
  private static final double LARGEST_ANGLE = 1e6;

  private static final double LEAST_REMAINDER = 0x1p-26;

  /** Below this, an angle is its own sine and tangent. */
  private static final double TINY = 0x1p-27;

  private static final Wide STEP = Wide.pi().times(2.0 / STEPS);
  private static final double STEP_HIGH = STEP.high();
  private static final double STEP_LOW = STEP.low();
  private static final double STEPS_PER_RADIAN = 1 / STEP_HIGH;

  /** For each step around the circle, the two parts of its sine. */
  private static final double[] SINES = new double[2 * STEPS];

  static {
    List<Wide> terms = Wide.taylorTerms(STEP);
    Wide[] cosAndSin = {Wide.of(0), Wide.of(0)};
    for (int n = 0; n < terms.size(); n++) {
      cosAndSin[n % 2] = cosAndSin[n % 2].plus(terms.get(n).times(n % 4 < 2 ? 1 : -1));
    }
    // sin (j + 1)h = 2 cos h sin jh - sin (j - 1)h
    Wide previous = Wide.of(0);
    Wide sine = cosAndSin[1];
    for (int j = 1; j <= QUARTER; j++) {
      for (int step : new int[] {j, 2 * QUARTER - j, 2 * QUARTER + j, STEPS - j}) {
        int sign = step < 2 * QUARTER ? 1 : -1;
        SINES[2 * step] = sign * sine.high();
        SINES[2 * step + 1] = sign * sine.low();
      }
      Wide next = sine.times(cosAndSin[0]).times(2).plus(previous.times(-1));
      previous = sine;
      sine = next;
    }
  }

  private Circular() {}

  public static double sin(double x) {
    return sineAfter(x, 0);
  }

  public static double cos(double x) {
    return sineAfter(x, QUARTER);
  }

  private static double sineAfter(double x, int extraSteps) {
    double shifted = fma(x, STEPS_PER_RADIAN, Exponential.ROUNDER);
    double k = shifted - Exponential.ROUNDER;
    double rHigh = fma(k, -STEP_HIGH, x);
    if (!canReduce(x, rHigh)) {
      if (Math.abs(x) < TINY) {
        return extraSteps == 0 ? x : 1;
      }
      return extraSteps == 0 ? StrictMath.sin(x) : StrictMath.cos(x);
    }
    int step = (int) Double.doubleToRawLongBits(shifted) + extraSteps;
    double high = leading(step, rHigh);
    return high + trailing(step, rHigh, k * -STEP_LOW, high);
  }

  public static double tan(double x) {
    double shifted = fma(x, STEPS_PER_RADIAN, Exponential.ROUNDER);
    double k = shifted - Exponential.ROUNDER;
    double rHigh = fma(k, -STEP_HIGH, x);
    if (!canReduce(x, rHigh)) {
      return Math.abs(x) < TINY ? x : StrictMath.tan(x);
    }
    int step = (int) Double.doubleToRawLongBits(shifted);
    double rLow = k * -STEP_LOW;
    double sinHigh = leading(step, rHigh);
    double cosHigh = leading(step + QUARTER, rHigh);
    double sinLow = trailing(step, rHigh, rLow, sinHigh);
    double cosLow = trailing(step + QUARTER, rHigh, rLow, cosHigh);
    // A first quotient needs only the leading parts, so it overlaps with the series.
    double quotient = sinHigh / cosHigh;
    double rest = fma(-quotient, cosLow, fma(-quotient, cosHigh, sinHigh) + sinLow);
    return quotient + rest / (cosHigh + cosLow);
  }

  private static boolean canReduce(double x, double remainder) {
    return Math.abs(x) < LARGEST_ANGLE && Math.abs(remainder) > LEAST_REMAINDER;
  }

  private static int index(int step) {
    return 2 * (step & (STEPS - 1));
  }

  /** sin a + r cos a. */
  private static double leading(int step, double rHigh) {
    return fma(SINES[index(step + QUARTER)], rHigh, SINES[index(step)]);
  }

  /** The remaining terms of sin(a + r), with the rounding error of {@link #leading}. */
  private static double trailing(int step, double rHigh, double rLow, double leading) {
    double sin = SINES[index(step)];
    double cos = SINES[index(step + QUARTER)];
    double r = rHigh + rLow;
    double r2 = r * r;
    double sinRest = fma(r2, fma(r2, -1.0 / 5040, 1.0 / 120), -1.0 / 6);
    double cosRest = fma(r2, fma(r2, -1.0 / 720, 1.0 / 24), -0.5);
    double fromTable = fma(SINES[index(step + QUARTER) + 1], r, SINES[index(step) + 1]);
    double linear = fma(cos, rHigh, sin - leading) + fma(cos, rLow, fromTable);
    return fma(r2, fma(cos * r, sinRest, sin * cosRest), linear);
  }
}
