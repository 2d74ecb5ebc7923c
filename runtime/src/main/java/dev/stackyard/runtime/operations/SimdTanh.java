package dev.stackyard.runtime.operations;

/** tanh x as E/(E + 2), where E is e^2x - 1. */
public final class SimdTanh {

  /** Beyond this, the result is 1. */
  private static final double SATURATED = 20;

  private SimdTanh() {}

  public static void tanh(double[] out, double[] x, double[] twos, double[] rest, int rows) {
    if (!Simd.IS_FUSED) {
      for (int i = 0; i < rows; i++) {
        out[i] = Hyperbolic.tanh(x[i]);
      }
      return;
    }

    doubled(x, out, rows);
    SimdExponential.reduce(out, twos, rest, rows);
    SimdExponential.series(rest, -0.0, out, rows);
    SimdExponential.powersOfTwo(twos, rows);
    quotients(twos, out, rows);
  }

  private static void doubled(double[] x, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = 2 * Math.max(Math.min(x[i], SATURATED), -SATURATED);
    }
  }

  /** Subtracting 1 in this way keeps the sign of a zero. */
  private static void quotients(double[] twos, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = Math.fma(twos[i], out[i], -(1 - twos[i])) / Math.fma(twos[i], out[i], twos[i] + 1);
    }
  }
}
