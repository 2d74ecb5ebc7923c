package dev.stackyard.runtime.linkage;

/** Inherits today's methods. */
public final class Logarithms extends dev.stackyard.runtime.operations.Logarithms {
  private Logarithms() {}
}
