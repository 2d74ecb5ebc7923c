package dev.stackyard.runtime.operations;

/** The sine and cosine, by reducing the angle modulo pi. */
public final class SimdSine {

  /** Pi in three parts, all positive so that -0 stays -0. */
  static final double PI_MIDDLE = 1.224646799147353e-16;

  static final double PI_LOW = 2.165713347843828e-32;

  /** Its product with an angle overflows if the angle is too large to reduce here. */
  static final double OVERFLOW_FACTOR = Double.MAX_VALUE / 1e9;

  /** (sin(r)/r - 1)/r² in r², up to a right angle. */
  private static final double[] SINE = {
    -0.16666666666666666,
    0.008333333333333316,
    -0.00019841269841254971,
    2.7557319219162273e-06,
    -2.5052107616873647e-08,
    1.6058977304519656e-10,
    -7.643970043159376e-13,
    2.731441604451164e-15
  };

  private SimdSine() {}

  public static void sin(double[] out, double[] angles, double[] turns, double[] rest, int rows) {
    shiftedSine(0, out, angles, turns, rest, rows);
  }

  public static void cos(double[] out, double[] angles, double[] turns, double[] rest, int rows) {
    shiftedSine(0.5, out, angles, turns, rest, rows);
  }

  /** The phase is the half turns by which the function leads the sine. */
  private static void shiftedSine(
      double phase, double[] out, double[] angles, double[] turns, double[] rest, int rows) {
    if (Simd.IS_FUSED) {
      countHalfTurns(angles, phase, turns, rows);
      reduce(angles, turns, phase, rest, rows);
      sine(rest, out, rows);
    }
    // A large angle has left NaN, and rounding can take a result just past 1.
    for (int i = 0; i < rows; i++) {
      if (!(Simd.IS_FUSED && Math.abs(out[i]) <= 1)) {
        out[i] = phase == 0 ? Maths.sin(angles[i]) : Maths.cos(angles[i]);
      }
    }
  }

  private static void countHalfTurns(double[] angles, double phase, double[] turns, int rows) {
    for (int i = 0; i < rows; i++) {
      double count = (Math.fma(angles[i], 1 / Math.PI, phase) + Simd.ROUNDER) - Simd.ROUNDER;
      turns[i] = Math.fma(angles[i] * OVERFLOW_FACTOR, 0, count);
    }
  }

  /** An odd number of half turns changes the sign. */
  private static void reduce(
      double[] angles, double[] turns, double phase, double[] rest, int rows) {
    for (int i = 0; i < rows; i++) {
      double k = turns[i] - phase;
      double odd = Math.abs(turns[i] - ((turns[i] + 2 * Simd.ROUNDER) - 2 * Simd.ROUNDER));
      rest[i] =
          Math.fma(k, -PI_LOW, Math.fma(k, -PI_MIDDLE, Math.fma(k, -Math.PI, angles[i])))
              * Math.fma(odd, -2, 1);
    }
  }

  private static void sine(double[] rest, double[] out, int rows) {
    double c0 = SINE[0],
        c1 = SINE[1],
        c2 = SINE[2],
        c3 = SINE[3],
        c4 = SINE[4],
        c5 = SINE[5],
        c6 = SINE[6],
        c7 = SINE[7];
    for (int i = 0; i < rows; i++) {
      double z = rest[i] * rest[i];
      double late = Math.fma(Math.fma(Math.fma(Math.fma(c7, z, c6), z, c5), z, c4), z, c3);
      out[i] = rest[i] * Math.fma(Math.fma(Math.fma(Math.fma(late, z, c2), z, c1), z, c0), z, 1);
    }
  }
}
