package dev.stackyard.runtime.operations;

/**
 * The error function and the normal distribution, within a relative 1e-14 like their scalar code.
 */
public final class SimdGaussian {
  /** exp(x²) erfc(x)/(1 - t) in t = (x - 4)/(x + 4), up to x = 26.7. */
  private static final double[] SIMD_ERFC = {
    0.13699945762506138,
    -0.12206859113511076,
    0.09665108778315482,
    -0.06760672891410313,
    0.041356448484745637,
    -0.02175136715649145,
    0.009547689363558558,
    -0.003296256647420625,
    0.0007640069618001922,
    -3.512000590425127e-05,
    -5.688164452508827e-05,
    2.2102246237617478e-05,
    -4.5404350253235603e-07,
    -2.3593258120053347e-06,
    5.85622445265717e-07,
    1.8076871653229072e-07,
    -1.0351306639260408e-07,
    -1.1874322929866707e-08,
    1.3145479926768905e-08,
    1.0405381767557089e-09,
    -7.888246200926382e-10
  };

  /** The first part has only 40 bits, so its multiples are exact. */
  private static final double LN_2_HIGH = 0x1.62e42fefa2p-1;

  private static final double LN_2_LOW = 7.371002565167799e-13;

  /** By the sign bit of x, what the tail is added to or taken from. */
  private static final double[] ERFC_START = {0, 2};

  private static final double[] NORMAL_START = {1, 0};

  /** Up to these, a tail is far from underflow. */
  private static final long ERFC_LIMIT = Double.doubleToRawLongBits(26.4);

  private static final long NORMAL_LIMIT = Double.doubleToRawLongBits(37.3);
  private static final long ONE = Double.doubleToRawLongBits(1);

  private SimdGaussian() {}

  public static void erfc(double[] out, double[] x, double[] shifted, double[] rest, int rows) {
    tails(x, 1, 1, out, shifted, rest, rows);
    for (int i = 0; i < rows; i++) {
      out[i] =
          isCommon(x[i], ERFC_LIMIT)
              ? signed(ERFC_START, x[i], out[i], shifted[i])
              : Gaussian.erfc(x[i]);
    }
  }

  public static void normalCdf(
      double[] out, double[] x, double[] shifted, double[] rest, int rows) {
    tails(x, 0.5, -0.5, out, shifted, rest, rows);
    for (int i = 0; i < rows; i++) {
      out[i] =
          isCommon(x[i], NORMAL_LIMIT)
              ? signed(NORMAL_START, x[i], out[i], shifted[i])
              : Gaussian.normalCdf(x[i]);
    }
  }

  /**
   * Takes the series for all rows, and then the tail for those beyond 1, which it packs together.
   */
  public static void erf(double[] out, double[] x, double[] shifted, double[] rest, int rows) {
    if (!Simd.IS_FUSED) {
      for (int i = 0; i < rows; i++) {
        out[i] = Gaussian.erf(x[i]);
      }
      return;
    }
    Simd.squares(x, 1, rest, rows);
    series(x, rest, out, rows);
    double[][] scratch = Simd.moreScratch(out);
    double[] far = scratch[2];
    double[] places = scratch[3];
    int farRows = packFarRows(x, far, places, rows);
    double[] tails = scratch[4];
    tails(far, 1, 1, tails, shifted, rest, farRows);
    for (int i = 0; i < farRows; i++) {
      out[(int) Double.doubleToRawLongBits(places[i])] =
          isCommon(far[i], ERFC_LIMIT)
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

  /** Zero is left to the scalar code too, which has it exact. */
  private static boolean isCommon(double x, long limit) {
    return Simd.IS_FUSED && ((Double.doubleToRawLongBits(x) - 1) & Long.MAX_VALUE) < limit;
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
      double[] rest,
      int rows) {
    if (!Simd.IS_FUSED) {
      return;
    }
    double[][] scratch = Simd.moreScratch(out);
    double[] arguments = scratch[0];
    double[] powers = scratch[1];
    arguments(x, Math.sqrt(scale), arguments, rows);
    Simd.polynomial(SIMD_ERFC, arguments, out, rows);
    reduceSquares(x, -scale, shifted, rest, rows);
    SimdExponential.series(rest, 1, powers, rows);
    multiply(arguments, factor, powers, out, rows);
  }

  private static void arguments(double[] x, double scale, double[] arguments, int rows) {
    for (int i = 0; i < rows; i++) {
      arguments[i] = 1 - 8 / Math.fma(Math.abs(x[i]), scale, 4);
    }
  }

  /**
   * Reduces a power of two times x² for the exponential, which would magnify any rounding of the
   * square.
   */
  private static void reduceSquares(
      double[] x, double factor, double[] shifted, double[] rest, int rows) {
    for (int i = 0; i < rows; i++) {
      double value = x[i];
      double scaled = value * factor;
      double sum = Math.fma(scaled * 1.4426950408889634, value, Simd.ROUNDER);
      double k = sum - Simd.ROUNDER;
      shifted[i] = sum;
      rest[i] = Math.fma(k, -LN_2_LOW, Math.fma(scaled, value, k * -LN_2_HIGH));
    }
  }

  private static void multiply(
      double[] arguments, double factor, double[] powers, double[] out, int rows) {
    double minus = -factor;
    for (int i = 0; i < rows; i++) {
      out[i] = Math.fma(Math.fma(Math.fma(arguments[i], minus, factor), powers[i], 0), out[i], 0);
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
