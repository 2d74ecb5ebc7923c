package dev.stackyard.runtime.solvers;

import java.util.Arrays;

/**
 * What each halving of the piece at one end adds to an integral. Towards a singularity these
 * corrections shrink like sums of geometric series, whose limit Wynn's epsilon method finds.
 */
final class EndSeries {
  private static final int COLUMNS = 11;

  /** The last diagonal of the epsilon table. */
  private final double[] diagonal = new double[COLUMNS];

  /** For each even column, how far it moved at the halving before. */
  private final double[] moves = new double[COLUMNS];

  private int length;
  private double sum;
  private double correction;
  private double ratio;
  private boolean isSteady;

  /** Where the limit was best known: the piece's width and integral then, and the ratio. */
  private double width;

  private double integral;
  private double steadyRatio;
  private double limitError;

  /** What the corrections still to come should add up to, if they go on shrinking at that ratio. */
  private double expectedRest;

  void reset() {
    length = 1;
    diagonal[0] = 0;
    sum = 0;
    correction = Double.NaN;
    ratio = Double.NaN;
    limitError = Double.POSITIVE_INFINITY;
    Arrays.fill(moves, Double.POSITIVE_INFINITY);
  }

  /** Takes a correction, and the width and the plain integral of the piece now at the end. */
  void add(double next, double endWidth, double endValue) {
    isSteady = Math.abs(next / correction - ratio) < 0.01 * ratio;
    ratio = next / correction;
    correction = next;
    sum += next;
    expectedRest *= steadyRatio;
    // The method would give a divergent series a finite limit too.
    boolean shrinks = ratio > 0 && ratio < 0.9999;
    double entry = sum;
    double beforeOld = 0;
    for (int column = 0; column < length; column++) {
      double old = diagonal[column];
      diagonal[column] = entry;
      double move = Math.abs(entry - old);
      if (column % 2 == 0 && shrinks && move + moves[column] < limitError) {
        width = endWidth;
        integral = endValue + (entry - sum);
        steadyRatio = ratio;
        expectedRest = entry - sum;
        limitError = move + moves[column];
      }
      moves[column] = move;
      entry = beforeOld + 1 / (entry - old);
      beforeOld = old;
    }
    if (length < COLUMNS) {
      diagonal[length++] = entry;
    }
  }

  /**
   * Estimates the error of the end piece. Near a singularity the corrections are a better guide
   * than the rule's own estimate.
   */
  double errorOfEnd(double byRule) {
    double rest = ratio > 0 && ratio < 1 ? Math.abs(correction) * ratio / (1 - ratio) : 0;
    return isSteady && rest > 0
        ? Math.max(2 * rest, 0.01 * byRule)
        : Math.max(byRule, Math.min(rest, 1e4 * byRule));
  }

  boolean hasLimit() {
    return limitError < Double.POSITIVE_INFINITY;
  }

  double width() {
    return width;
  }

  double integral() {
    return integral;
  }

  /**
   * The limit's error. It is larger if the pieces within that width, as they now add up, no longer
   * head for the limit. The narrowest pieces are noisy, so only a part of their miss counts.
   */
  double error(double sumOfPieces) {
    double miss = Math.abs(integral - sumOfPieces - expectedRest);
    return miss < 0.5 * Math.abs(expectedRest) ? limitError : limitError + miss / 8;
  }
}
