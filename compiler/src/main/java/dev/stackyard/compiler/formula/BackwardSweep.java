package dev.stackyard.compiler.formula;

/** What the backward sweep of a gradient implements. */
public interface BackwardSweep {
  /** Overwrites the arguments with the slopes and returns the value. A NaN is left to be redone. */
  double gradient(double[] arguments);
}
