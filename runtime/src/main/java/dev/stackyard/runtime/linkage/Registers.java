package dev.stackyard.runtime.linkage;

/** Inherits today's methods. */
public final class Registers extends dev.stackyard.runtime.services.Registers {
  private Registers() {}
}
