package dev.stackyard.runtime.solvers;

/**
 * A golden-section search for the point where a function's size grows without bound. It gives up at
 * a level top.
 */
final class PoleFinder {
  private static final double GOLDEN_SECTION = 0.3819660112501051;
  private static final double LEVEL = 0.999;
  private static final int MAX_SAMPLES = 120;

  private double low;
  private double best;
  private double high;
  private double atLow;
  private double atBest;
  private double atHigh;
  private int samples;

  void start(double from, double atFrom, double highest, double atHighest, double to, double atTo) {
    low = from;
    best = highest;
    high = to;
    atLow = Math.abs(atFrom);
    atBest = Math.abs(atHighest);
    atHigh = Math.abs(atTo);
    samples = 0;
  }

  double point() {
    boolean goesUp = high - best > best - low;
    double point = best + GOLDEN_SECTION * ((goesUp ? high : low) - best);
    if (point == best) {
      return goesUp ? Math.nextUp(best) : Math.nextDown(best);
    }
    return point;
  }

  /** Takes the value at {@link #point}, and returns whether the search is over. */
  boolean accept(double value) {
    double point = point();
    double height = Double.isNaN(value) ? Double.POSITIVE_INFINITY : Math.abs(value);
    if (height > atBest) {
      moveBound(best, atBest, point < best);
      best = point;
      atBest = height;
    } else {
      moveBound(point, height, point > best);
    }
    return !isFound()
        || Double.isInfinite(atBest)
        || point() <= low
        || point() >= high
        || ++samples == MAX_SAMPLES;
  }

  private void moveBound(double bound, double height, boolean isUpper) {
    if (isUpper) {
      high = bound;
      atHigh = height;
    } else {
      low = bound;
      atLow = height;
    }
  }

  boolean isFound() {
    return Math.min(atLow, atHigh) < LEVEL * atBest;
  }

  double position() {
    return best;
  }
}
