package dev.stackyard.runtime.solvers;

/** What the samples have shown of one infinite end of a range, where overflow can mislead. */
final class Tail {
  /** A tail that has fallen to this share of the function's largest value has died away. */
  private static final double DEAD = 1e-30;

  /** A drop to 0 below this t is taken for overflow. */
  private static final double REMOTE = 1e-14;

  /** The same, if the numerator is seen to overflow too. */
  private static final double REMOTE_BEFORE_NAN = 1e-6;

  /** Below this t the tail has died away, and NaN is only overflow, as in 0 times infinity. */
  private double deadBelow;

  private boolean hasNaN;
  private double outermostZero;
  private double outermostLive;
  private double atOutermostLive;

  void reset() {
    deadBelow = 0;
    hasNaN = false;
    outermostZero = 1;
    outermostLive = 1;
    atOutermostLive = 0;
  }

  void note(double t, double integrand) {
    hasNaN |= Double.isNaN(integrand);
    if (integrand == 0) {
      outermostZero = Math.min(outermostZero, t);
    } else if (t < outermostLive && Double.isFinite(integrand)) {
      outermostLive = t;
      atOutermostLive = integrand;
    }
  }

  /** Turns NaN into 0 where the tail has died away. */
  void clean(Piece piece, PieceSamples samples, double largestValue) {
    // A narrow piece proves nothing, since a function may fall to 0 at the edge of its domain.
    boolean isWide = piece.from <= piece.to / 2;
    for (int i = KronrodRule.POINTS - 1; i >= 0; i--) {
      if (Double.isNaN(samples.get(i))) {
        double nearer = i + 1 < KronrodRule.POINTS ? samples.get(i + 1) : piece.atTo;
        if (isWide && Math.abs(nearer) <= DEAD * largestValue) {
          deadBelow = Math.max(deadBelow, piece.node(i + 1));
        }
        samples.set(i, piece.node(i) < deadBelow ? 0 : Double.NaN);
      }
    }
  }

  /**
   * Whether the function drops to 0 so far out that a denominator must have overflowed, before the
   * rest of the tail was negligible.
   */
  boolean endsInOverflow(double tolerance) {
    return outermostZero < outermostLive
        && outermostLive < (hasNaN ? REMOTE_BEFORE_NAN : REMOTE)
        && Math.abs(atOutermostLive) * outermostLive > tolerance;
  }
}
