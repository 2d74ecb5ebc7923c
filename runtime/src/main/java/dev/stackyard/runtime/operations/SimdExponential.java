package dev.stackyard.runtime.operations;

/** e^x as 2^k e^r, for a remainder r below 0.35. */
public final class SimdExponential {

  private static final double LN_2_HIGH = 0.6931471805599453;
  private static final double LN_2_LOW = 2.3190468138462996e-17;
  static final double LIMIT = 700;

  /** (e^r - 1 - r)/r². */
  private static final double[] SERIES = {
    0.5000000000000001,
    0.16666666666666669,
    0.041666666666624136,
    0.008333333333330063,
    0.001388888891720967,
    0.00019841269863050506,
    2.4801521302241082e-05,
    2.7557268464831627e-06,
    2.7620085455018414e-07,
    2.510038319586702e-08
  };

  private SimdExponential() {}

  public static void exp(double[] out, double[] x, double[] shifted, double[] rest, int rows) {
    if (!Simd.IS_FUSED) {
      for (int i = 0; i < rows; i++) {
        out[i] = Maths.exp(x[i]);
      }
      return;
    }

    reduce(x, shifted, rest, rows);
    series(rest, 1, out, rows);
    scale(x, shifted, out, rows);
  }

  public static void expm1(double[] out, double[] x, double[] twos, double[] rest, int rows) {
    if (Simd.IS_FUSED) {
      reduce(x, twos, rest, rows);
      series(rest, -0.0, out, rows);
      powersOfTwo(twos, rows);
      lessOne(twos, out, rows);
    }
    for (int i = 0; i < rows; i++) {
      if (!(Simd.IS_FUSED && Math.abs(x[i]) < LIMIT)) {
        out[i] = Hyperbolic.expm1(x[i]);
      }
    }
  }

  /** Subtracting 1 in this way keeps the sign of a zero. */
  private static void lessOne(double[] twos, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = Math.fma(twos[i], out[i], -(1 - twos[i]));
    }
  }

  /** Turns what {@link #reduce} has shifted into 2^k. */
  static void powersOfTwo(double[] shifted, int rows) {
    for (int i = 0; i < rows; i++) {
      shifted[i] = scaled(1, shifted[i]);
    }
  }

  /** Multiplies by 2^k, if the result is a normal number. */
  static double scaled(double value, double shifted) {
    return Double.longBitsToDouble(
        Double.doubleToRawLongBits(value) + (Double.doubleToRawLongBits(shifted) << 52));
  }

  /**
   * Like {@link #reduce}, for an exponent with a far smaller second part, which comes in as the
   * rest.
   */
  static void reduceWide(double[] x, double[] shifted, double[] rest, int rows) {
    shift(x, shifted, rows);
    for (int i = 0; i < rows; i++) {
      double k = shifted[i] - Simd.ROUNDER;
      rest[i] = Math.fma(Math.fma(k, -LN_2_LOW, rest[i]), 1, Math.fma(k, -LN_2_HIGH, x[i]));
    }
  }

  private static void shift(double[] x, double[] shifted, int rows) {
    for (int i = 0; i < rows; i++) {
      shifted[i] = Math.fma(x[i], 1 / LN_2_HIGH, Simd.ROUNDER);
    }
  }

  private static void scale(double[] x, double[] shifted, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = Math.abs(x[i]) < LIMIT ? scaled(out[i], shifted[i]) : Maths.exp(x[i]);
    }
  }

  /** Leaves k in the low bits of what is shifted. */
  static void reduce(double[] x, double[] shifted, double[] rest, int rows) {
    shift(x, shifted, rows);
    for (int i = 0; i < rows; i++) {
      double k = shifted[i] - Simd.ROUNDER;
      rest[i] = Math.fma(k, -LN_2_LOW, Math.fma(k, -LN_2_HIGH, x[i]));
    }
  }

  /** Computes e^r - 1, plus a constant. */
  static void series(double[] rest, double constant, double[] out, int rows) {
    double c0 = SERIES[0], c1 = SERIES[1], c2 = SERIES[2], c3 = SERIES[3], c4 = SERIES[4];
    double c5 = SERIES[5], c6 = SERIES[6], c7 = SERIES[7], c8 = SERIES[8], c9 = SERIES[9];
    for (int i = 0; i < rows; i++) {
      double r = rest[i];
      double late =
          Math.fma(Math.fma(Math.fma(Math.fma(Math.fma(c9, r, c8), r, c7), r, c6), r, c5), r, c4);
      double early = Math.fma(Math.fma(Math.fma(Math.fma(late, r, c3), r, c2), r, c1), r, c0);
      out[i] = Math.fma(Math.fma(early, r, 1), r, constant);
    }
  }
}
