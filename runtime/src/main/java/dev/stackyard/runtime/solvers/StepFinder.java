package dev.stackyard.runtime.solvers;

/** Bisects towards a jump of a function. It gives up if the rise turns out to be gradual. */
final class StepFinder {
  private static final int MAX_BISECTIONS = 64;

  private double before;
  private double after;
  private double atBefore;
  private double atAfter;
  private double firstRise;
  private int bisections;

  void start(double from, double atFrom, double to, double atTo) {
    before = from;
    after = to;
    atBefore = atFrom;
    atAfter = atTo;
    firstRise = Math.abs(atTo - atFrom);
    bisections = 0;
  }

  double point() {
    return before / 2 + after / 2;
  }

  /** Takes the value at {@link #point}, and returns whether the search is over. */
  boolean accept(double value) {
    if (Math.abs(value - atBefore) < Math.abs(value - atAfter)) {
      before = point();
      atBefore = value;
    } else {
      after = point();
      atAfter = value;
    }
    return !isFound() || point() <= before || point() >= after || ++bisections == MAX_BISECTIONS;
  }

  boolean isFound() {
    return Math.abs(atAfter - atBefore) > firstRise / 2 && Double.isFinite(atAfter);
  }

  /** The first point after the jump. */
  double position() {
    return after;
  }

  double valueBefore() {
    return atBefore;
  }

  double valueAfter() {
    return atAfter;
  }
}
