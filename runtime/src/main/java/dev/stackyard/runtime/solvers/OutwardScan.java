package dev.stackyard.runtime.solvers;

/**
 * Samples at growing distances from the guess, right and left in turn, looking for a change of sign
 * or a dip.
 */
final class OutwardScan implements Strategy {
  /**
   * Beyond this multiple of the guess the steps are long, and only changes of sign are followed.
   */
  private static final double NEARBY = 1e6;

  private final Solver solver;
  private final Side right = new Side();
  private final Side left = new Side();
  private double centre;
  private double scale;
  private double distance;
  private int samples;

  /** The last two samples on one side. */
  private static final class Side {
    double inner;
    double innerValue;
    double outer;
    double outerValue;

    void add(double x, double value) {
      inner = outer;
      innerValue = outerValue;
      outer = x;
      outerValue = value;
    }
  }

  OutwardScan(Solver solver) {
    this.solver = solver;
  }

  void centreOn(double guess) {
    centre = guess;
    scale = Math.abs(guess) + 1;
    distance = 1e-3 * (guess == 0 ? 1e-3 : Math.min(Math.abs(guess), 1 + 1e-6 * Math.abs(guess)));
    samples = 0;
  }

  void setCentreValue(double value) {
    right.add(centre, value);
    left.add(centre, value);
  }

  void resume() {
    if (samples % 2 == 0 && samples > 0) {
      boolean nearby = distance > 1e-12 * scale && distance < NEARBY * scale;
      distance *= nearby ? 1.2 : 16;
    }
    if (distance > 0 && distance < 1e300) {
      solver.ask(this, samples % 2 == 0 ? centre + distance : centre - distance);
    } else {
      solver.finish(Double.NaN);
    }
  }

  @Override
  public void accept(double x, double value) {
    Side side = samples++ % 2 == 0 ? right : left;
    // The first sample on the left has its further neighbour on the right.
    double behind = samples == 2 ? right.outer : side.inner;
    double behindValue = samples == 2 ? right.outerValue : side.innerValue;
    side.add(x, value);
    if (side.innerValue != 0 && solver.handOverIfPromising(side.inner, side.innerValue, x, value)) {
      return;
    }
    double size = Strategy.size(side.innerValue);
    if (samples > 1
        && distance < NEARBY * scale
        && size > 0
        && size < Strategy.size(behindValue)
        && size <= Strategy.size(value)) {
      double lowerWall = Math.min(Strategy.size(behindValue), Strategy.size(value));
      solver.dip.start(behind, side.inner, side.innerValue, x, lowerWall);
    } else {
      resume();
    }
  }
}
