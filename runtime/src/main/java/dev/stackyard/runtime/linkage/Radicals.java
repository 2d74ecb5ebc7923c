package dev.stackyard.runtime.linkage;

/** Inherits today's methods. */
public final class Radicals extends dev.stackyard.runtime.operations.Radicals {
  private Radicals() {}
}
