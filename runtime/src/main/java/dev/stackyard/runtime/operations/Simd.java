package dev.stackyard.runtime.operations;

import dev.stackyard.runtime.elementary.Fma;

/**
 * What fast math's kernels share. A kernel is within 4 ulp, unless it says otherwise. It is a few
 * short loops without tables or branches, which the JIT vectorises, and one plain loop for bits and
 * unusual arguments.
 *
 * <p>Every kernel takes four distinct arrays and a number of rows. The first array gets the
 * results, the next one or two hold the operands, and the rest are scratch space.
 */
final class Simd {
  /** Adding this rounds to a whole number and leaves it in the low bits. */
  static final double ROUNDER = 0x1.8p52;

  /** Without a fused multiply-add in hardware, a kernel calls the scalar function for each row. */
  static final boolean IS_FUSED = Fma.IN_HARDWARE;

  private static final int SPARES = 5;
  private static final ThreadLocal<double[][]> MORE_SCRATCH = new ThreadLocal<>();

  private Simd() {}

  /** Returns five more arrays as long as one that a kernel was given. */
  static double[][] moreScratch(double[] like) {
    double[][] arrays = MORE_SCRATCH.get();
    if (arrays == null || arrays[0].length < like.length) {
      arrays = new double[SPARES][like.length];
      MORE_SCRATCH.set(arrays);
    }
    return arrays;
  }

  /** Horner's rule on 21 coefficients, in two loops that are each short enough. */
  static void polynomial(double[] coefficients, double[] x, double[] out, int rows) {
    highTerms(coefficients, x, out, rows);
    lowTerms(coefficients, x, out, rows);
  }

  private static void highTerms(double[] c, double[] x, double[] out, int rows) {
    double c0 = c[10], c1 = c[11], c2 = c[12], c3 = c[13], c4 = c[14], c5 = c[15];
    double c6 = c[16], c7 = c[17], c8 = c[18], c9 = c[19], c10 = c[20];
    for (int i = 0; i < rows; i++) {
      double z = x[i];
      double late =
          Math.fma(Math.fma(Math.fma(Math.fma(Math.fma(c10, z, c9), z, c8), z, c7), z, c6), z, c5);
      out[i] =
          Math.fma(Math.fma(Math.fma(Math.fma(Math.fma(late, z, c4), z, c3), z, c2), z, c1), z, c0);
    }
  }

  private static void lowTerms(double[] c, double[] x, double[] out, int rows) {
    double c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3], c4 = c[4];
    double c5 = c[5], c6 = c[6], c7 = c[7], c8 = c[8], c9 = c[9];
    for (int i = 0; i < rows; i++) {
      double z = x[i];
      double late =
          Math.fma(
              Math.fma(Math.fma(Math.fma(Math.fma(out[i], z, c9), z, c8), z, c7), z, c6), z, c5);
      out[i] =
          Math.fma(Math.fma(Math.fma(Math.fma(Math.fma(late, z, c4), z, c3), z, c2), z, c1), z, c0);
    }
  }

  static void squares(double[] x, double factor, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = x[i] * x[i] * factor;
    }
  }
}
