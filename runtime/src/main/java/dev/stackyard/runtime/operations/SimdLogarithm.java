package dev.stackyard.runtime.operations;

/** ln x as k ln 2 + 2 atanh((m - 1)/(m + 1)), for a mantissa m within √2 of 1. */
public final class SimdLogarithm {

  private static final double LN_2 = 0.6931471805599453;
  private static final long LOWEST = Double.doubleToRawLongBits(Math.sqrt(0.5));

  private static final long ROUNDER_BITS = Double.doubleToRawLongBits(Simd.ROUNDER);

  /** The common range has 2^10 exponents, around 0. */
  private static final int RANGE_BITS = 10;

  private static final int RANGE_MIDDLE = 1 << (RANGE_BITS - 1);

  /** 2 (atanh(s)/s - 1)/s² in s². */
  private static final double[] ATANH = {
    0.666666666666667,
    0.3999999999989945,
    0.28571428626001427,
    0.22222211130560726,
    0.18182889433757515,
    0.15331711346672997,
    0.14616576421644387
  };

  private SimdLogarithm() {}

  public static void ln(double[] out, double[] x, double[] twos, double[] ratios, int rows) {
    if (!Simd.IS_FUSED) {
      for (int i = 0; i < rows; i++) {
        out[i] = Maths.ln(x[i]);
      }
      return;
    }

    boolean common = split(x, twos, out, rows);
    ratios(out, ratios, rows);
    series(ratios, twos, out, rows);
    for (int i = 0; !common && i < rows; i++) {
      if (!isCommon(exponent(Double.doubleToRawLongBits(x[i])))) {
        out[i] = Maths.ln(x[i]);
      }
    }
  }

  /** Returns whether all are in the common range. */
  private static boolean split(double[] x, double[] twos, double[] mantissas, int rows) {
    long all = 0;
    for (int i = 0; i < rows; i++) {
      long bits = Double.doubleToRawLongBits(x[i]);
      long k = exponent(bits);
      all |= k;
      twos[i] = Double.longBitsToDouble(ROUNDER_BITS | k);
      mantissas[i] = Double.longBitsToDouble(bits - ((k - RANGE_MIDDLE) << 52));
    }
    return isCommon(all);
  }

  /** Counts from the bottom of the common range. */
  private static long exponent(long bits) {
    return (bits - (LOWEST - ((long) RANGE_MIDDLE << 52))) >>> 52;
  }

  private static boolean isCommon(long exponent) {
    return exponent >>> RANGE_BITS == 0;
  }

  private static void ratios(double[] mantissas, double[] ratios, int rows) {
    for (int i = 0; i < rows; i++) {
      ratios[i] = (mantissas[i] - 1) / (mantissas[i] + 1);
    }
  }

  private static void series(double[] ratios, double[] twos, double[] out, int rows) {
    double c0 = ATANH[0],
        c1 = ATANH[1],
        c2 = ATANH[2],
        c3 = ATANH[3],
        c4 = ATANH[4],
        c5 = ATANH[5],
        c6 = ATANH[6];
    for (int i = 0; i < rows; i++) {
      double z = ratios[i] * ratios[i];
      double late = Math.fma(Math.fma(Math.fma(Math.fma(c6, z, c5), z, c4), z, c3), z, c2);
      out[i] = ratios[i] * Math.fma(Math.fma(Math.fma(late, z, c1), z, c0), z, 2);
    }
    for (int i = 0; i < rows; i++) {
      out[i] = Math.fma(twos[i] - (Simd.ROUNDER + RANGE_MIDDLE), LN_2, out[i]);
    }
  }
}
