package dev.stackyard.runtime.linkage;

/** Inherits today's methods. */
public final class Gamma extends dev.stackyard.runtime.operations.Gamma {
  private Gamma() {}
}
