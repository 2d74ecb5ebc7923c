package dev.stackyard.compiler.calculus;

import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;

/** Says why a derivative cannot go through some code. */
public final class Obstacle extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Span span;

  private final String reason;

  Obstacle(Span span, String reason) {
    super(reason, null, false, false);
    this.span = span;
    this.reason = reason;
  }

  /** Returns the same, blamed on a call that leads to it. */
  Obstacle at(Span call) {
    return new Obstacle(call, reason);
  }

  public void report(Problems problems) {
    problems.error(span, "a derivative cannot go through this: " + reason);
  }
}
