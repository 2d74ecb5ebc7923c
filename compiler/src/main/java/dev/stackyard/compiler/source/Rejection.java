package dev.stackyard.compiler.source;

import java.util.List;

/** Ends a compilation whose source has errors. */
public final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Problem> problems;

  Rejection(List<Problem> problems) {
    super(problems.get(0).render(false));
    this.problems = problems;
  }

  public List<Problem> problems() {
    return problems;
  }
}
