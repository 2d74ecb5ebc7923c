package dev.stackyard.runtime.linkage;

/** Inherits today's methods, and keeps those that only old jars call. */
public final class Slopes extends dev.stackyard.runtime.operations.Slopes {
  private Slopes() {}

  /** A slope of -0 marks a value that does not depend on the variable; any other is live. */
  public static double isLive(double slope) {
    return Double.doubleToRawLongBits(slope) == Long.MIN_VALUE ? 0 : 1;
  }
}
