package dev.stackyard.compiler.formula;

/** What the backward sweep of a gradient implements. */
public interface BackwardSweep {
  /**
   * Overwrites the arguments with the partial derivatives, and returns the value. The caller
   * recomputes any partial that is NaN.
   */
  double gradient(double[] arguments);
}
