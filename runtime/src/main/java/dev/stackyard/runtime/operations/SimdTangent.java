package dev.stackyard.runtime.operations;

/**
 * The tangent, by reducing the angle modulo a right angle, and then by Lambert's continued
 * fraction. It is within 5 ulp.
 */
public final class SimdTangent {
  private static final double SCALE = 34_459_425;

  private SimdTangent() {}

  public static void tan(double[] out, double[] angles, double[] turns, double[] rest, int rows) {
    if (Simd.IS_FUSED) {
      double[] cosines = Simd.moreScratch(out)[0];
      countQuarterTurns(angles, turns, rows);
      reduce(angles, turns, rest, rows);
      numerators(rest, out, rows);
      denominators(rest, cosines, rows);
      parities(turns, rows);
      quotients(turns, cosines, out, rows);
    }
    // A large angle has left NaN.
    for (int i = 0; i < rows; i++) {
      if (!Simd.IS_FUSED || Double.isNaN(out[i])) {
        out[i] = Maths.tan(angles[i]);
      }
    }
  }

  private static void countQuarterTurns(double[] angles, double[] turns, int rows) {
    for (int i = 0; i < rows; i++) {
      double count = Math.fma(angles[i], 2 / Math.PI, Simd.ROUNDER) - Simd.ROUNDER;
      turns[i] = Math.fma(angles[i] * SimdSine.OVERFLOW_FACTOR, 0, count);
    }
  }

  private static void reduce(double[] angles, double[] turns, double[] rest, int rows) {
    for (int i = 0; i < rows; i++) {
      double k = turns[i];
      rest[i] =
          Math.fma(
              k,
              -SimdSine.PI_LOW / 2,
              Math.fma(k, -SimdSine.PI_MIDDLE / 2, Math.fma(k, -Math.PI / 2, angles[i])));
    }
  }

  private static void numerators(double[] rest, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      double z = rest[i] * rest[i];
      out[i] =
          rest[i]
              * Math.fma(
                  Math.fma(
                      Math.fma(Math.fma(1 / SCALE, z, -990 / SCALE), z, 135_135 / SCALE),
                      z,
                      -4_729_725 / SCALE),
                  z,
                  1);
    }
  }

  private static void denominators(double[] rest, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      double z = rest[i] * rest[i];
      out[i] =
          Math.fma(
              Math.fma(
                  Math.fma(Math.fma(45 / SCALE, z, -13_860 / SCALE), z, 945_945 / SCALE),
                  z,
                  -16_216_200 / SCALE),
              z,
              1);
    }
  }

  private static void parities(double[] turns, int rows) {
    for (int i = 0; i < rows; i++) {
      turns[i] = Math.abs(turns[i] - ((turns[i] + 2 * Simd.ROUNDER) - 2 * Simd.ROUNDER));
    }
  }

  /**
   * After an odd number of quarter turns, the result is minus the reciprocal. Products with 0 and 1
   * choose.
   */
  private static void quotients(double[] odd, double[] denominators, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      double n = out[i];
      double d = denominators[i];
      out[i] =
          Math.fma(-odd[i], d, Math.fma(1 - odd[i], n, -0.0))
              / Math.fma(odd[i], n, Math.fma(-odd[i], d, d));
    }
  }
}
