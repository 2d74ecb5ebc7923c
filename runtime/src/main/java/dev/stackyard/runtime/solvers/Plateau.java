package dev.stackyard.runtime.solvers;

/** Tells a true zero from a function that merely underflowed, as {@code exp} does. */
final class Plateau implements Strategy {
  private static final int MAX_STEPS = 40;

  private final Solver solver;
  private double root;
  private double zero;
  private double nonZero;
  private double edgeValue;
  private int steps;

  Plateau(Solver solver) {
    this.solver = solver;
  }

  void start(double zeroAt, double nonZeroAt) {
    root = zeroAt;
    zero = zeroAt;
    nonZero = nonZeroAt;
    edgeValue = Double.NaN;
    steps = 0;
    if (zeroAt == 0) {
      solver.finish(0);
    } else {
      solver.ask(this, zero + Math.copySign(1e-6 * zero, nonZero - zero));
    }
  }

  @Override
  public void accept(double x, double value) {
    if (value == 0) {
      zero = x;
    } else {
      nonZero = x;
      edgeValue = value;
    }
    boolean isolated = steps == 0 && value != 0;
    if (!isolated && steps++ < MAX_STEPS) {
      solver.ask(this, zero + (nonZero - zero) / 2);
    } else if (Math.abs(edgeValue) < 1e-290 && Math.abs(zero) > 1e-9) {
      solver.sweep.resume();
    } else {
      solver.finish(root);
    }
  }
}
