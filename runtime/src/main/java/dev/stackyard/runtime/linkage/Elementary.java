package dev.stackyard.runtime.linkage;

/** Inherits today's methods. */
public final class Elementary extends dev.stackyard.runtime.operations.Elementary {
  private Elementary() {}
}
