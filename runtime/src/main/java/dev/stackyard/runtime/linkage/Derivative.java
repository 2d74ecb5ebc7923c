package dev.stackyard.runtime.linkage;

/**
 * A one-sided derivative, by Richardson extrapolation of difference quotients over halving steps.
 * It asks for values instead of calling a function.
 */
final class Derivative {
  private static final int ORDERS = 7;
  private static final int MAX_HALVINGS = 48;

  /** How far extrapolation can magnify the rounding error of a quotient. */
  private static final double NOISE_GAIN = 4;

  private final double[] row = new double[ORDERS];
  private int rowLength;
  private int halvings;
  private int halvingsSinceBest;
  private double origin;
  private double valueAtOrigin;
  private double step;
  private double best;
  private double bestError;

  void start(double at, double side) {
    origin = at;
    step = side * Math.scalb(1.0, Math.max(-4, Math.getExponent(at) - 14));
    halvings = -1;
    rowLength = 0;
    best = Double.NaN;
    bestError = Double.POSITIVE_INFINITY;
  }

  double point() {
    return halvings < 0 ? origin : origin + step;
  }

  /** Takes the function's value at {@link #point()}, and returns whether the slope is ready. */
  boolean accept(double value) {
    if (halvings++ < 0) {
      valueAtOrigin = value;
      return !Double.isFinite(value);
    }
    double width = (origin + step) - origin;
    double quotient = (value - valueAtOrigin) / width;
    step /= 2;
    boolean exhausted = halvings == MAX_HALVINGS || origin + step == origin;
    if (!Double.isFinite(quotient)) {
      rowLength = 0;
      return exhausted;
    }
    double size = Math.max(Math.abs(value), Math.abs(valueAtOrigin));
    double noise = NOISE_GAIN * Math.ulp(size) / Math.abs(width);
    extrapolate(quotient, noise);
    // Cancellation inside the function is noise that cannot be predicted, only noticed.
    boolean drifting = halvingsSinceBest > 2 && bestError < 1e-7 * Math.abs(best);
    return exhausted || drifting || bestError <= Math.max(2 * noise, 1e-12 * Math.abs(best));
  }

  double slope() {
    return best;
  }

  private void extrapolate(double quotient, double noise) {
    halvingsSinceBest++;
    double estimate = quotient;
    int orders = Math.min(rowLength, ORDERS - 1);
    for (int order = 0; order < orders; order++) {
      double coarser = row[order];
      row[order] = estimate;
      estimate += (estimate - coarser) / ((2 << order) - 1);
      double error = Math.abs(estimate - coarser) + noise;
      if (error < bestError) {
        best = estimate;
        bestError = error;
        halvingsSinceBest = 0;
      }
    }
    row[orders] = estimate;
    rowLength = orders + 1;
  }
}
