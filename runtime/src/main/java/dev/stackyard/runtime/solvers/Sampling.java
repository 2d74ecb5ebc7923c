package dev.stackyard.runtime.solvers;

/**
 * A method that asks for a function's values instead of calling it. Compiled code can then run the
 * function in a plain loop, with its variables still in locals.
 */
public interface Sampling {
  /** Where the function's value is wanted next. */
  double point();

  /** Takes that value, and the slope there or NaN. Returns whether the method has finished. */
  boolean accept(double value, double slope);

  /** NaN if the method has failed. */
  double result();
}
