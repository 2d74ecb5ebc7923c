package dev.stackyard.runtime.linkage;

/** Inherits today's methods. */
public final class Bits extends dev.stackyard.runtime.operations.Bits {
  private Bits() {}
}
