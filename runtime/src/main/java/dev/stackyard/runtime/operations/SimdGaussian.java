package dev.stackyard.runtime.operations;

/**
 * The error function and the normal distribution, within a relative 1e-14 like their scalar code.
 */
public final class SimdGaussian {
  /** (1 + 2x) exp(x²) erfc(x) in (x - 4)/(x + 4), up to x = 28. */
  private static final double[] SCALED_ERFC = {
    1.2329951186255526,
    -0.13962111684057552,
    0.015379652102595913,
    0.06809705425595892,
    -0.10103906603477862,
    0.09373283496218249,
    -0.06633036585215078,
    0.03716751600621768,
    -0.016197733524042843,
    0.005031966706438892,
    -0.0007577773357546686,
    -0.0001992434827080497,
    0.00015064005697033983,
    -2.443028184973729e-05,
    -1.1272978585231567e-05,
    5.7488316320960225e-06,
    3.784357332225359e-07,
    -8.419188456315615e-07,
    -3.4660137002818085e-09,
    9.606207776089113e-08,
    1.4271002325465475e-08
  };

  /** By the sign bit of x, what the tail is added to or taken from. */
  private static final double[] ERFC_START = {0, 2};

  private static final double[] NORMAL_START = {1, 0};

  private static final long LEAST_EXPONENT = Double.doubleToRawLongBits(-SimdExponential.LIMIT);
  private static final long ONE = Double.doubleToRawLongBits(1);

  private SimdGaussian() {}

  public static void erfc(
      double[] out, double[] x, double[] shifted, double[] exponents, int rows) {
    tails(x, 1, 1, out, shifted, exponents, rows);
    for (int i = 0; i < rows; i++) {
      out[i] =
          isCommon(exponents[i])
              ? signed(ERFC_START, x[i], out[i], shifted[i])
              : Gaussian.erfc(x[i]);
    }
  }

  public static void normalCdf(
      double[] out, double[] x, double[] shifted, double[] exponents, int rows) {
    tails(x, 0.5, -0.5, out, shifted, exponents, rows);
    for (int i = 0; i < rows; i++) {
      out[i] =
          isCommon(exponents[i])
              ? signed(NORMAL_START, x[i], out[i], shifted[i])
              : Gaussian.normalCdf(x[i]);
    }
  }

  /**
   * Takes the series for all rows, and then the tail for those beyond 1, which it packs together.
   */
  public static void erf(double[] out, double[] x, double[] shifted, double[] exponents, int rows) {
    if (!Simd.IS_FUSED) {
      for (int i = 0; i < rows; i++) {
        out[i] = Gaussian.erf(x[i]);
      }
      return;
    }
    Simd.squares(x, 1, exponents, rows);
    series(x, exponents, out, rows);
    double[][] scratch = Simd.moreScratch(out);
    double[] far = scratch[2];
    double[] places = scratch[3];
    int farRows = packFarRows(x, far, places, rows);
    double[] tails = scratch[4];
    tails(far, 1, 1, tails, shifted, exponents, farRows);
    for (int i = 0; i < farRows; i++) {
      out[(int) Double.doubleToRawLongBits(places[i])] =
          isCommon(exponents[i])
              ? Math.copySign(1 - SimdExponential.scaled(tails[i], shifted[i]), far[i])
              : Gaussian.erf(far[i]);
    }
  }

  /** Has no branch to mispredict. A place is kept as the bits of a double. */
  private static int packFarRows(double[] x, double[] far, double[] places, int rows) {
    int count = 0;
    for (int i = 0; i < rows; i++) {
      far[count] = x[i];
      places[count] = Double.longBitsToDouble(i);
      count += (int) ((ONE - 1 - (Double.doubleToRawLongBits(x[i]) & Long.MAX_VALUE)) >>> 63);
    }
    return count;
  }

  /**
   * Whether an exponent is negative and within the limit. The centre is left to the scalar code,
   * which has it exact.
   */
  private static boolean isCommon(double exponent) {
    long bits = Double.doubleToRawLongBits(exponent);
    return Simd.IS_FUSED && bits - 1 < LEAST_EXPONENT;
  }

  private static double signed(double[] starts, double x, double tail, double shifted) {
    long bits = Double.doubleToRawLongBits(x);
    long scaled = Double.doubleToRawLongBits(tail) + (Double.doubleToRawLongBits(shifted) << 52);
    return starts[(int) (bits >>> 63) & 1]
        + Double.longBitsToDouble(scaled ^ (bits & Long.MIN_VALUE));
  }

  /** A factor times erfc(|x| √scale), still to be scaled by a power of two. */
  private static void tails(
      double[] x,
      double scale,
      double factor,
      double[] out,
      double[] shifted,
      double[] exponents,
      int rows) {
    if (!Simd.IS_FUSED) {
      return;
    }
    double[][] scratch = Simd.moreScratch(out);
    double[] first = scratch[0];
    double[] weights = scratch[1];
    invert(x, Math.sqrt(scale), weights, rows);
    arguments(x, Math.sqrt(scale), factor, weights, first, rows);
    Simd.polynomial(SCALED_ERFC, first, out, rows);
    multiply(weights, out, rows);
    exponents(x, -scale, exponents, first, rows);
    SimdExponential.reduceWide(exponents, shifted, first, rows);
    SimdExponential.series(first, 1, weights, rows);
    multiply(weights, out, rows);
  }

  /** One division serves both quotients. */
  private static void invert(double[] x, double scale, double[] inverses, int rows) {
    for (int i = 0; i < rows; i++) {
      double s = Math.abs(x[i]) * scale;
      inverses[i] = 1 / Math.fma(Math.fma(s, 2, 9), s, 4);
    }
  }

  /** Turns each 1/((s + 4)(1 + 2s)) into the factor over 1 + 2s. */
  private static void arguments(
      double[] x, double scale, double factor, double[] weights, double[] arguments, int rows) {
    double four = 4 * factor;
    for (int i = 0; i < rows; i++) {
      double s = Math.abs(x[i]) * scale;
      double inverse = weights[i];
      arguments[i] = Math.fma(Math.fma(s, -16, -8), inverse, 1);
      weights[i] = Math.fma(Math.fma(s, factor, four), inverse, 0);
    }
  }

  /**
   * The square of x is kept exact, since exp would magnify its rounding. The factor is a power of
   * two.
   */
  private static void exponents(double[] x, double factor, double[] high, double[] low, int rows) {
    for (int i = 0; i < rows; i++) {
      double value = x[i];
      double scaled = value * factor;
      double product = Math.fma(scaled, value, -0.0);
      high[i] = product;
      low[i] = Math.fma(scaled, value, -product);
    }
  }

  private static void multiply(double[] factors, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = Math.fma(factors[i], out[i], 0);
    }
  }

  private static void series(double[] x, double[] squares, double[] out, int rows) {
    double[] c = Gaussian.ERF;
    double c6 = c[6], c7 = c[7], c8 = c[8], c9 = c[9], c10 = c[10], c11 = c[11];
    for (int i = 0; i < rows; i++) {
      double z = squares[i];
      out[i] =
          Math.fma(Math.fma(Math.fma(Math.fma(Math.fma(c11, z, c10), z, c9), z, c8), z, c7), z, c6);
    }
    double c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3], c4 = c[4], c5 = c[5];
    for (int i = 0; i < rows; i++) {
      double z = squares[i];
      double late = Math.fma(Math.fma(Math.fma(out[i], z, c5), z, c4), z, c3);
      out[i] = Math.fma(Math.fma(Math.fma(Math.fma(late, z, c2), z, c1), z, c0), x[i], -0.0);
    }
  }
}
