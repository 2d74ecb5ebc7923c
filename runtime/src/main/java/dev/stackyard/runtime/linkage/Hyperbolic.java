package dev.stackyard.runtime.linkage;

/** Inherits today's methods. */
public final class Hyperbolic extends dev.stackyard.runtime.operations.Hyperbolic {
  private Hyperbolic() {}
}
