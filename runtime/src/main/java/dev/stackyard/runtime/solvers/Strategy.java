package dev.stackyard.runtime.solvers;

/** One phase of the search for a root. */
interface Strategy {
  /** Takes a sample that it asked for, then asks again, hands over or finishes. */
  void accept(double x, double value);

  /** The absolute value, with NaN counted as infinite. */
  static double size(double value) {
    return Double.isNaN(value) ? Double.POSITIVE_INFINITY : Math.abs(value);
  }

  /**
   * A point some way from one number to another. Zero is tried first, and ends of very different
   * size are split by exponent, so that any interval shrinks to nothing in about a hundred steps.
   */
  static double between(double from, double to, double share) {
    double small = Math.min(Math.abs(from), Math.abs(to));
    double large = Math.max(Math.abs(from), Math.abs(to));
    if (small > 0 && (from < 0) != (to < 0)) {
      return 0;
    } else if (large > 1e3 * small) {
      double floor = Math.max(small, Math.max(large * 1e-12, Double.MIN_VALUE));
      return Math.copySign(Math.sqrt(floor) * Math.sqrt(large), from + to);
    }
    return from + share * (to - from);
  }
}
