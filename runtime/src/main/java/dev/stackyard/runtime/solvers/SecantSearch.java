package dev.stackyard.runtime.solvers;

/** Secant steps from the guess, shortened wherever the function grows or is undefined. */
final class SecantSearch implements Strategy {
  private static final int MAX_STEPS = 40;

  private final Solver solver;
  private double best;
  private double bestValue;
  private int steps;

  SecantSearch(Solver solver) {
    this.solver = solver;
  }

  void start(double guess) {
    steps = 0;
    solver.ask(this, guess);
  }

  @Override
  public void accept(double x, double value) {
    if (steps++ == 0) {
      begin(x, value);
    } else if (solver.handOverIfPromising(best, bestValue, x, value)) {
      return;
    } else if (steps > MAX_STEPS || x == best) {
      solver.scan.resume();
    } else if (Strategy.size(value) < Math.abs(bestValue)) {
      stepFrom(x, value, best, bestValue);
    } else if (steps == 2 && Double.isFinite(value)) {
      stepFrom(best, bestValue, x, value);
    } else {
      solver.ask(this, best + (x - best) / 2);
    }
  }

  private void begin(double guess, double value) {
    best = guess;
    bestValue = value;
    solver.scan.setCentreValue(value);
    if (value == 0) {
      solver.finish(guess);
    } else if (Double.isFinite(value)) {
      solver.ask(this, guess + 1e-4 * (guess == 0 ? 1 : Math.abs(guess)));
    } else {
      solver.scan.resume();
    }
  }

  private void stepFrom(double x, double value, double other, double otherValue) {
    best = x;
    bestValue = value;
    double step = (other - x) * (value / (value - otherValue));
    if (!Double.isFinite(step)) {
      solver.scan.resume();
      return;
    }
    // Limits the step: long enough to cross a nearby root, and short enough to stay near the guess.
    double length = Math.min(Math.max(Math.abs(step), 2 * Math.ulp(x)), 4 * (Math.abs(x) + 1));
    solver.ask(this, x + Math.copySign(length, step));
  }
}
