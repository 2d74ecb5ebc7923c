package dev.stackyard.compiler.link;

/** What the backward sweep of a gradient implements. */
public interface Sweep {
  /** Overwrites the arguments with the slopes and returns the value. A NaN is left to be redone. */
  double gradient(double[] arguments);
}
