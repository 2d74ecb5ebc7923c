package dev.stackyard.runtime.operations;

/** ln x as k ln 2 + 2 atanh((m - 1)/(m + 1)), for a mantissa m within √2 of 1. */
public final class SimdLogarithm {

  private static final double LN_2 = 0.6931471805599453;
  private static final double LOG2_E = 1.4426950408889634;
  private static final double LOG10_E = 0.4342944819032518;
  private static final double LOG10_2 = 0.3010299956639812;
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
    boolean isDone = logarithms(x, 1, LN_2, out, twos, ratios, rows);
    for (int i = 0; !isDone && i < rows; i++) {
      if (isLeftOut(x[i])) {
        out[i] = Maths.ln(x[i]);
      }
    }
  }

  public static void log2(double[] out, double[] x, double[] twos, double[] ratios, int rows) {
    boolean isDone = logarithms(x, LOG2_E, 1, out, twos, ratios, rows);
    for (int i = 0; !isDone && i < rows; i++) {
      if (isLeftOut(x[i])) {
        out[i] = Maths.log2(x[i]);
      }
    }
  }

  public static void log10(double[] out, double[] x, double[] twos, double[] ratios, int rows) {
    boolean isDone = logarithms(x, LOG10_E, LOG10_2, out, twos, ratios, rows);
    for (int i = 0; !isDone && i < rows; i++) {
      if (isLeftOut(x[i])) {
        out[i] = Logarithms.log10(x[i]);
      }
    }
  }

  /** The logarithm of the rounded sum, corrected by what the rounding has lost. */
  public static void log1p(double[] out, double[] x, double[] twos, double[] ratios, int rows) {
    double[] sums = Simd.moreScratch(out)[0];
    addOne(x, sums, rows);
    boolean isDone = logarithms(sums, 1, LN_2, out, twos, ratios, rows);
    correct(x, sums, out, rows);
    for (int i = 0; !isDone && i < rows; i++) {
      if (isLeftOut(sums[i])) {
        out[i] = Logarithms.log1p(x[i]);
      }
    }
  }

  private static void addOne(double[] x, double[] sums, int rows) {
    for (int i = 0; i < rows; i++) {
      sums[i] = x[i] + 1;
    }
  }

  /** Subtracting from minus the logarithm keeps the sign of a zero. */
  private static void correct(double[] x, double[] sums, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = (x[i] - (sums[i] - 1)) / sums[i] - (0 - out[i]);
    }
  }

  /** Takes the logarithms of e and of 2 to the base. Returns whether no row is left out. */
  private static boolean logarithms(
      double[] x,
      double ofE,
      double ofTwo,
      double[] out,
      double[] twos,
      double[] ratios,
      int rows) {
    if (!Simd.IS_FUSED) {
      return false;
    }
    boolean common = split(x, twos, out, rows);
    ratios(out, ratios, rows);
    series(ratios, ofE, out, rows);
    addTwos(twos, ofTwo, out, rows);
    return common;
  }

  private static boolean isLeftOut(double x) {
    return !Simd.IS_FUSED || !isCommon(exponent(Double.doubleToRawLongBits(x)));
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

  private static void series(double[] ratios, double scale, double[] out, int rows) {
    double c0 = scale * ATANH[0],
        c1 = scale * ATANH[1],
        c2 = scale * ATANH[2],
        c3 = scale * ATANH[3];
    double c4 = scale * ATANH[4], c5 = scale * ATANH[5], c6 = scale * ATANH[6], first = 2 * scale;
    for (int i = 0; i < rows; i++) {
      double z = ratios[i] * ratios[i];
      double late = Math.fma(Math.fma(Math.fma(Math.fma(c6, z, c5), z, c4), z, c3), z, c2);
      out[i] = ratios[i] * Math.fma(Math.fma(Math.fma(late, z, c1), z, c0), z, first);
    }
  }

  private static void addTwos(double[] twos, double ofTwo, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = Math.fma(twos[i] - (Simd.ROUNDER + RANGE_MIDDLE), ofTwo, out[i]);
    }
  }
}
