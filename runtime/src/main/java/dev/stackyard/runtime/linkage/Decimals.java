package dev.stackyard.runtime.linkage;

/** Inherits today's methods. */
public final class Decimals extends dev.stackyard.runtime.operations.Decimals {
  private Decimals() {}
}
