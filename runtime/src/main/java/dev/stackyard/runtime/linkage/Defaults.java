package dev.stackyard.runtime.linkage;

/** Inherits today's methods. */
public final class Defaults extends dev.stackyard.runtime.services.Registers {
  private Defaults() {}
}
