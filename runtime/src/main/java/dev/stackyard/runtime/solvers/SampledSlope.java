package dev.stackyard.runtime.solvers;

/**
 * A one-sided derivative by Richardson extrapolation of difference quotients to step 0. The steps
 * shrink to the scale of x. If a finer estimate disagrees with a coarser one, the finer wins.
 */
public final class SampledSlope implements Sampling {
  /** The step ratio is not a simple fraction, so that a periodic function cannot alias. */
  private static final double SHRINK = 0.4342944819032518;

  private static final int ORDERS = 6;
  private static final double TOLERANCE = 1e-6;

  /** How far extrapolation can magnify the rounding error of a quotient. */
  private static final double NOISE_GAIN = 4;

  /** Neville's table, and the steps of its entries, newest first. */
  private final double[] row = new double[ORDERS];

  private final double[] widths = new double[ORDERS];
  private int rowLength;
  private boolean atOrigin;
  private double origin;
  private double valueAtOrigin;
  private double step;
  private double lastRise;
  private double best;
  private double bestError;

  public void start(double at, double side) {
    origin = at;
    step = side * 0.1171875 * Math.max(1, Math.abs(at));
    atOrigin = true;
    rowLength = 0;
    lastRise = Double.POSITIVE_INFINITY;
    best = Double.NaN;
    bestError = Double.POSITIVE_INFINITY;
  }

  @Override
  public double point() {
    return atOrigin ? origin : origin + step;
  }

  @Override
  public double result() {
    return best;
  }

  @Override
  public boolean accept(double value, double ignoredSlope) {
    if (atOrigin) {
      atOrigin = false;
      valueAtOrigin = value;
      return !Double.isFinite(value);
    }
    double width = (origin + step) - origin;
    double rise = value - valueAtOrigin;
    double rounding = Math.ulp(Math.max(Math.abs(value), Math.abs(valueAtOrigin)));
    step *= SHRINK;
    boolean exhausted = Math.abs(step) < (origin == 0 ? 1e-40 : 64 * Math.ulp(origin));
    if (rise == 0 && lastRise != 0 && !Double.isInfinite(lastRise)) {
      // Either the difference is lost to rounding, or the function is constant from here on.
      if (Math.abs(lastRise) < 1e-9 * Math.max(1, Math.abs(valueAtOrigin))) {
        return true;
      }
      rowLength = 0;
    }
    lastRise = rise;
    if (!Double.isFinite(rise / width)) {
      rowLength = 0;
      return exhausted;
    }
    extrapolate(width, rise / width, rise == 0 ? 0 : NOISE_GAIN * rounding / Math.abs(width));
    return exhausted;
  }

  private void extrapolate(double width, double quotient, double noise) {
    System.arraycopy(widths, 0, widths, 1, ORDERS - 1);
    widths[0] = width;
    double estimate = quotient;
    int orders = Math.min(rowLength, ORDERS - 1);
    for (int order = 0; order < orders; order++) {
      double coarser = row[order];
      row[order] = estimate;
      estimate += (estimate - coarser) * width / (widths[order + 1] - width);
      if (order > 0) {
        consider(estimate, Math.abs(estimate - coarser) + noise, quotient);
      }
    }
    row[orders] = estimate;
    rowLength = orders + 1;
  }

  /** A slope of 0 has converged when its error is small beside the quotients that led to it. */
  private void consider(double estimate, double error, double quotient) {
    boolean converged = error <= TOLERANCE * Math.max(Math.abs(estimate), Math.abs(quotient));
    boolean contradicts =
        Math.abs(estimate - best) > 1e3 * (error + bestError) + 10 * TOLERANCE * Math.abs(best);
    if (converged && (error < bestError || contradicts)) {
      best = estimate;
      bestError = error;
    }
  }
}
