package dev.stackyard.runtime.linkage;

/** Inherits today's methods. */
public final class Arcs extends dev.stackyard.runtime.operations.Arcs {
  private Arcs() {}
}
