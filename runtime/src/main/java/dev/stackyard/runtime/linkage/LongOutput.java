package dev.stackyard.runtime.linkage;

/** Inherits today's methods. */
public final class LongOutput extends dev.stackyard.runtime.services.Printing {
  private LongOutput() {}
}
