package dev.stackyard.runtime.linkage;

/** Inherits today's methods, and keeps those that only old jars call. */
public final class Radicals extends dev.stackyard.runtime.operations.Radicals {
  private Radicals() {}

  public static double root(double a, double b) {
    return Maths.root(a, b);
  }
}
