package dev.stackyard.runtime.linkage;

/** Inherits today's methods. */
public final class Gaussian extends dev.stackyard.runtime.operations.Gaussian {
  private Gaussian() {}
}
