package dev.stackyard.runtime.elementary;

import static dev.stackyard.runtime.elementary.Fma.fma;

/**
 * ln x in two parts, for the logarithms that have to add to it or scale it. It is k ln 2 + ln c +
 * ln(1 + r), where c is from a table and r is exact and below 0.008.
 */
public final class WideLogarithm {
  private static final int STEPS = 128;
  private static final int STEP_SHIFT = 45;

  /** Mantissas start at about 0.707, and 1 is in the middle of its step. */
  private static final long LOWEST = Double.doubleToRawLongBits(1) - (151L << (STEP_SHIFT - 1));

  /** High parts are multiples of 2^-42, so that their sums are exact. */
  private static final Wide LN_2 = Wide.LN_2.withHighPartIn(0x1p-42);

  private static final double LN_2_HIGH = LN_2.high();
  private static final double LN_2_LOW = LN_2.low();
  private static final double LOG10_E_HIGH = 0.4342944819032518;
  private static final double LOG10_E_LOW = 1.098319650216765e-17;

  /** 1/c, which has only eight bits, and the two parts of ln c. */
  private static final double[] INVERSES = new double[STEPS];

  private static final double[] HIGH_PARTS = new double[STEPS];
  private static final double[] LOW_PARTS = new double[STEPS];

  static {
    for (int j = 0; j < STEPS; j++) {
      double middle = Double.longBitsToDouble(LOWEST + ((2L * j + 1) << (STEP_SHIFT - 1)));
      double grid = middle < 1 ? 128 : 256;
      INVERSES[j] = Math.rint(grid / middle) / grid;
      Wide log =
          Wide.oddSeries(Wide.of(1 - INVERSES[j]).over(Wide.of(1 + INVERSES[j])), 1)
              .times(2)
              .withHighPartIn(0x1p-42);
      HIGH_PARTS[j] = log.high();
      LOW_PARTS[j] = log.low();
    }
  }

  private WideLogarithm() {}

  /** Takes a positive, normal number. */
  public static double log10(double x) {
    return scaled(x, 0, LOG10_E_HIGH, LOG10_E_LOW);
  }

  /** Takes a finite number above -1. */
  public static double log1p(double x) {
    double sum = 1 + x;
    // Near 0 the series serves alone, and spares x the rounding of that sum.
    return Math.abs(x) < 0x1p-8
        ? x + beyondLinear(x)
        : scaled(sum, ExponentialLessOne.lostInSum(1, x, sum) / sum, 1, 0);
  }

  /** (ln x + tiny) times a factor in two parts. */
  private static double scaled(double x, double tiny, double factorHigh, double factorLow) {
    long bits = Double.doubleToRawLongBits(x);
    int step = (int) ((bits - LOWEST) >>> STEP_SHIFT) & (STEPS - 1);
    long twos = (bits - LOWEST) >> 52;
    double r = fma(Double.longBitsToDouble(bits - (twos << 52)), INVERSES[step], -1);
    double whole = fma((int) twos, LN_2_HIGH, HIGH_PARTS[step]);
    double high = whole + r;
    double low =
        ((whole - high + r) + fma((int) twos, LN_2_LOW, LOW_PARTS[step] + tiny)) + beyondLinear(r);
    return fma(high, factorHigh, fma(low, factorHigh, high * factorLow));
  }

  /** The series of ln(1 + r) from its second term to its eighth. */
  private static double beyondLinear(double r) {
    double r2 = r * r;
    double late = fma(r2, -1.0 / 8, fma(r, 1.0 / 7, -1.0 / 6));
    return r2 * fma(r2 * r2, late, fma(r2, fma(r, 0.2, -0.25), fma(r, 1.0 / 3, -0.5)));
  }
}
