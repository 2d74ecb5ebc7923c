package dev.stackyard.runtime.operations;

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

  /**
   * For a flat or steep point on the right, and then on the left: where to start, and which way to
   * go.
   */
  private static final double[] START = {0, Math.PI / 2, Math.PI, Math.PI / 2};

  private static final double[] WAY = {1, -1, -1, 1};

  /** Beyond this, rounding could take the arctangent past a right angle. */
  private static final double STEEPEST = 1e14;

  private SimdAngle() {}

  /** Halves the angle, which brings every tangent within 1 and needs no choice of an octant. */
  public static void atan(double[] out, double[] x, double[] doubled, double[] squares, int rows) {
    if (Simd.IS_FUSED) {
      halveAngles(x, doubled, rows);
      Simd.squares(doubled, 0.25, squares, rows);
      Simd.polynomial(ATAN, squares, out, rows);
      addFirstTerm(doubled, squares, out, rows);
    }
    for (int i = 0; i < rows; i++) {
      if (!(Simd.IS_FUSED && Math.abs(x[i]) < STEEPEST)) {
        out[i] = Maths.atan(x[i]);
      }
    }
  }

  /** Gives twice the tangent of half the angle. */
  private static void halveAngles(double[] x, double[] doubled, int rows) {
    for (int i = 0; i < rows; i++) {
      doubled[i] = x[i] / Math.fma(Math.sqrt(Math.fma(x[i], x[i], 1)), 0.5, 0.5);
    }
  }

  private static void addFirstTerm(double[] t, double[] squares, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = Math.fma(t[i], Math.fma(out[i], squares[i], 1), -0.0);
    }
  }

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
    double[] squares = Simd.moreScratch(out)[0];
    Simd.squares(ratios, 1, squares, rows);
    Simd.polynomial(ATAN, squares, out, rows);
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
}
