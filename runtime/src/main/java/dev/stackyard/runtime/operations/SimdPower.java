package dev.stackyard.runtime.operations;

import dev.stackyard.runtime.elementary.Logarithm;

/**
 * x^y as e^(y ln x), with the logarithm in two parts, since the exponential magnifies its error.
 */
public final class SimdPower {
  private SimdPower() {}

  public static void pow(double[] out, double[] x, double[] y, double[] r, int rows) {
    if (!Simd.IS_FUSED) {
      for (int i = 0; i < rows; i++) {
        out[i] = Maths.pow(x[i], y[i]);
      }
      return;
    }
    double[][] scratch = Simd.moreScratch(out);
    double[] high = scratch[0];
    double[] low = scratch[1];
    Logarithm.lookUp(x, high, low, r, rows);
    addFirstTerm(r, high, low, rows);
    addSecondTerm(r, high, low, rows);
    addOtherTerms(r, low, rows);
    multiply(y, high, low, rows);
    SimdExponential.reduceWide(high, r, low, rows);
    SimdExponential.series(low, 1, out, rows);
    scale(x, y, high, r, out, rows);
  }

  private static void addFirstTerm(double[] r, double[] high, double[] low, int rows) {
    for (int i = 0; i < rows; i++) {
      double before = high[i];
      double sum = Math.fma(r[i], 1, before);
      low[i] -= (sum - before) - r[i];
      high[i] = sum;
    }
  }

  private static void addSecondTerm(double[] r, double[] high, double[] low, int rows) {
    for (int i = 0; i < rows; i++) {
      double before = high[i];
      double half = -0.5 * r[i];
      double sum = Math.fma(half, r[i], before);
      low[i] = Math.fma(Math.fma(half, r[i], before - sum), 1, low[i]);
      high[i] = sum;
    }
  }

  private static void addOtherTerms(double[] rest, double[] low, int rows) {
    for (int i = 0; i < rows; i++) {
      double r = rest[i];
      double late = Math.fma(Math.fma(Math.fma(1.0 / 9, r, -1.0 / 8), r, 1.0 / 7), r, -1.0 / 6);
      double series = Math.fma(Math.fma(Math.fma(late, r, 0.2), r, -0.25), r, 1.0 / 3);
      low[i] = Math.fma(Math.fma(series, r, 0), r * r, low[i]);
    }
  }

  private static void multiply(double[] y, double[] high, double[] low, int rows) {
    for (int i = 0; i < rows; i++) {
      double logarithm = high[i];
      double small = Math.fma(y[i], low[i], 0);
      double product = Math.fma(y[i], logarithm, small);
      low[i] = Math.fma(small, 1, Math.fma(y[i], logarithm, -product));
      high[i] = product;
    }
  }

  private static void scale(
      double[] x, double[] y, double[] exponents, double[] shifted, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] =
          Math.abs(exponents[i]) < SimdExponential.LIMIT
              ? SimdExponential.scaled(out[i], shifted[i])
              : Maths.pow(x[i], y[i]);
    }
  }
}
