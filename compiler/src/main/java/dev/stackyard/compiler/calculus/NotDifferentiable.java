package dev.stackyard.compiler.calculus;

import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;

/** Says why some code cannot be differentiated. */
public final class NotDifferentiable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Span span;

  private final String reason;

  NotDifferentiable(Span span, String reason) {
    super(reason, null, false, false);
    this.span = span;
    this.reason = reason;
  }

  /** Returns a copy that points at a call which leads to this code. */
  NotDifferentiable at(Span call) {
    return new NotDifferentiable(call, reason);
  }

  public void report(Problems problems) {
    problems.error(span, "cannot differentiate this: " + reason);
  }
}
