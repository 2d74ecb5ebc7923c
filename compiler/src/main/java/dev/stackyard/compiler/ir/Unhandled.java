package dev.stackyard.compiler.ir;

/** Ends a chain of {@code instanceof} tests, so that a new kind of node cannot slip through. */
public final class Unhandled extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  public Unhandled(Object node) {
    super("no case for " + node.getClass().getName());
  }
}
