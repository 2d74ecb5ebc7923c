package dev.stackyard.runtime.solvers;

import org.jspecify.annotations.Nullable;

/**
 * Finds a root near a guess. The solver asks for values instead of calling a function, so compiled
 * code can run the function in a plain loop, with its variables still in locals.
 *
 * <p>{@link Descent} follows the slope. If that leads nowhere, {@link Sweep} looks further and
 * further out. Both hand a change of sign to {@link Bracket} and an exact zero to {@link Plateau};
 * the sweep hands a dip to {@link Valley}. When one of those finds no root, the sweep goes on.
 */
public final class Solver {
  private static final int MAX_EVALUATIONS = 20_000;

  final Sweep sweep = new Sweep(this);
  final Bracket bracket = new Bracket(this);
  final Valley valley = new Valley(this);
  final Plateau plateau = new Plateau(this);
  private final Descent descent = new Descent(this);

  private @Nullable Strategy asker;
  private double point;
  private int evaluations;

  public void start(double guess) {
    evaluations = 0;
    sweep.centreOn(guess);
    descent.start(guess);
  }

  public double point() {
    return point;
  }

  /** Takes the function's value at {@link #point()}, and returns whether the search is over. */
  public boolean accept(double value) {
    if (asker == null || ++evaluations > MAX_EVALUATIONS) {
      finish(Double.NaN);
    } else {
      asker.accept(point, value);
    }
    return asker == null;
  }

  /** Returns the root once the search is over, or NaN if there is none. */
  public double root() {
    return Double.isFinite(point) ? point : Double.NaN;
  }

  void ask(Strategy strategy, double x) {
    asker = strategy;
    point = x;
  }

  void finish(double root) {
    asker = null;
    point = root;
  }

  /** Hands over to another strategy if a new sample is zero or differs in sign from an old one. */
  boolean followLead(double oldX, double oldValue, double x, double value) {
    if (value == 0) {
      plateau.start(x, oldX);
    } else if ((value < 0 && oldValue > 0) || (value > 0 && oldValue < 0)) {
      bracket.start(oldX, oldValue, x, value);
    } else {
      return false;
    }
    return true;
  }
}
