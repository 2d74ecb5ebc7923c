package dev.stackyard.runtime.operations;

import java.util.Arrays;

/** The angle of a point, from the arctangent of its shorter side over its longer. */
public final class SimdAngle {

  /** (atan(t)/t - 1)/t² in t², up to 1. */
  private static final double[] ATAN = {
    -0.3333333333333333,
    0.19999999999999554,
    -0.14285714285648404,
    0.11111111107234799,
    -0.09090908969557403,
    0.07692305354678655,
    -0.06666636435777692,
    0.05882074956371294,
    -0.05261265735709454,
    0.04752086773576656,
    -0.04308119655330471,
    0.03872640214042632,
    -0.033750132001619734,
    0.027567942297344678,
    -0.020238706986393514,
    0.012756172907694298,
    -0.006575683344151699,
    0.002622977891906089,
    -0.0007518472526973822,
    0.0001368724853148122,
    -1.1832505417555692e-05
  };

  /** The JIT vectorises a loop of no more terms. */
  private static final int TERMS_PER_PASS = 7;

  /**
   * For a flat or steep point on the right, and then on the left: where to start, and which way to
   * go.
   */
  private static final double[] START = {0, Math.PI / 2, Math.PI, Math.PI / 2};

  private static final double[] WAY = {1, -1, -1, 1};

  private SimdAngle() {}

  public static void asin(double[] out, double[] y, double[] x, double[] ratios, int rows) {
    if (!Simd.IS_FUSED) {
      for (int i = 0; i < rows; i++) {
        out[i] = Arcs.asin(y[i]);
      }
      return;
    }
    otherSide(y, x, rows);
    atan2(out, y, x, ratios, rows);
  }

  public static void acos(double[] out, double[] x, double[] y, double[] ratios, int rows) {
    if (!Simd.IS_FUSED) {
      for (int i = 0; i < rows; i++) {
        out[i] = Arcs.acos(x[i]);
      }
      return;
    }
    otherSide(x, y, rows);
    atan2(out, y, x, ratios, rows);
  }

  public static void atan2(double[] out, double[] y, double[] x, double[] ratios, int rows) {
    if (!Simd.IS_FUSED) {
      for (int i = 0; i < rows; i++) {
        out[i] = Arcs.atan2(y[i], x[i]);
      }
      return;
    }
    ratios(y, x, ratios, rows);
    Arrays.fill(out, 0, rows, 0);
    for (int first = ATAN.length - TERMS_PER_PASS; first >= 0; first -= TERMS_PER_PASS) {
      addTerms(first, ratios, out, rows);
    }
    for (int i = 0; i < rows; i++) {
      double t = ratios[i];
      long steep = Double.doubleToRawLongBits(Math.abs(x[i]) - Math.abs(y[i])) >>> 63;
      int octant = (int) (steep + 2 * (Double.doubleToRawLongBits(x[i]) >>> 63)) & 3;
      double angle = Math.fma(WAY[octant], Math.fma(out[i] * t, t * t, t), START[octant]);
      out[i] = Double.isNaN(t) ? Arcs.atan2(y[i], x[i]) : Math.copySign(angle, y[i]);
    }
  }

  private static void otherSide(double[] side, double[] other, int rows) {
    for (int i = 0; i < rows; i++) {
      other[i] = Math.sqrt(Math.fma(-side[i], side[i], 1));
    }
  }

  private static void ratios(double[] y, double[] x, double[] ratios, int rows) {
    for (int i = 0; i < rows; i++) {
      ratios[i] = Math.min(Math.abs(y[i]), Math.abs(x[i]));
    }
    for (int i = 0; i < rows; i++) {
      ratios[i] /= Math.max(Math.abs(y[i]), Math.abs(x[i]));
    }
  }

  /** Carries Horner's rule on through some more terms. */
  private static void addTerms(int first, double[] ratios, double[] sums, int rows) {
    double c0 = ATAN[first], c1 = ATAN[first + 1], c2 = ATAN[first + 2], c3 = ATAN[first + 3];
    double c4 = ATAN[first + 4], c5 = ATAN[first + 5], c6 = ATAN[first + 6];
    for (int i = 0; i < rows; i++) {
      double z = ratios[i] * ratios[i];
      double late = Math.fma(Math.fma(Math.fma(Math.fma(sums[i], z, c6), z, c5), z, c4), z, c3);
      sums[i] = Math.fma(Math.fma(Math.fma(late, z, c2), z, c1), z, c0);
    }
  }
}
