package dev.stackyard.runtime.solvers;

/**
 * Newton's method, accelerated by inverse cubic interpolation of the last two values and slopes. It
 * gives up unless it converges as it would at a simple root.
 */
final class Newton {
  private static final int MAX_STEPS = 12;

  private double low;
  private double high;
  private double point;
  private double last;
  private double lastValue;
  private double lastSlope;
  private int steps;

  /** The latest points with a negative and with a positive value, or NaN. */
  private double negative;

  private double positive;

  enum Outcome {
    OPEN,
    ROOT,
    GIVEN_UP
  }

  void start(double lower, double first, double upper) {
    low = lower;
    high = upper;
    point = first;
    steps = 0;
    negative = Double.NaN;
    positive = Double.NaN;
  }

  double point() {
    return point;
  }

  Outcome accept(double value, double slope) {
    negative = value < 0 ? point : negative;
    positive = value > 0 ? point : positive;
    if (++steps > MAX_STEPS || !Double.isFinite(slope) || Double.isNaN(value)) {
      return Outcome.GIVEN_UP;
    }
    double step = -value / slope;
    double next = point + (steps == 1 ? step : cubicStep(step, value, slope));
    if (steps > 1 && hasConverged(step, slope) && next >= low && next <= high) {
      point = next;
      return Outcome.ROOT;
    }
    boolean isBracketed = !Double.isNaN(negative + positive);
    boolean strays =
        (steps > 1 && Math.abs(value) >= Math.abs(lastValue))
            || !(Math.abs(step) <= 4 * (Math.abs(point) + 1));
    if (value == 0 || (strays && !isBracketed)) {
      return Outcome.GIVEN_UP;
    } else if (isBracketed && !((next - negative) * (next - positive) < 0)) {
      // The far end is most often the further from the root.
      next = point + 0.25 * ((value < 0 ? positive : negative) - point);
    }
    last = point;
    lastValue = value;
    lastSlope = slope;
    // A step beyond a bound stops just short of it, where the slope is still informative.
    double within = Math.max(low, Math.min(high, next));
    point = within == next ? next : point + 0.9 * (within - point);
    return point == last ? Outcome.GIVEN_UP : Outcome.OPEN;
  }

  /** The step to the zero of the inverse cubic interpolant through both points. */
  private double cubicStep(double step, double value, double slope) {
    double rise = lastValue - value;
    double chord = (last - point) / rise;
    double second = (chord - 1 / slope) / rise;
    double third = ((1 / lastSlope - chord) / rise - second) / rise;
    double bend = value * value * (second - third * lastValue);
    return Math.abs(bend) < 0.5 * Math.abs(step) ? step + bend : step;
  }

  /**
   * The cubic's error is the square of both distances to the root, in units of the curve's scale.
   */
  private boolean hasConverged(double step, double slope) {
    double distance = Math.abs(point - last);
    double scale = Math.min(Math.abs(point), distance * Math.abs(slope / (slope - lastSlope)));
    return distance < 0.02 * scale
        && Math.abs(step) < 0.02 * distance
        && Math.abs(step) * distance < 0x1p-28 * scale * scale;
  }
}
