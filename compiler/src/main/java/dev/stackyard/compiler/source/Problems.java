package dev.stackyard.compiler.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Collects errors and warnings, so that one pass can report several. */
public final class Problems {
  /** The most errors, and the most warnings, that are collected. */
  private static final int MOST = 100;

  private final List<Problem> found = new ArrayList<>();
  private int errors;

  public void error(Span span, String message) {
    error(span, message, "");
  }

  public void error(Span span, String message, String hint) {
    found.add(new Problem(true, span, message, hint));
    if (++errors >= MOST) {
      throw new Rejection(all());
    }
  }

  public void warning(Span span, String message, String hint) {
    if (wantsWarnings()) {
      found.add(new Problem(false, span, message, hint));
    }
  }

  public void addAll(Problems others) {
    for (Problem problem : others.found) {
      if (problem.isError()) {
        error(problem.span(), problem.message(), problem.hint());
      } else {
        warning(problem.span(), problem.message(), problem.hint());
      }
    }
  }

  /** Returns everything found, each source's problems in the order of its text. */
  public List<Problem> all() {
    if (found.isEmpty()) {
      return List.of();
    }
    List<Source> sources = found.stream().map(p -> p.span().source()).distinct().toList();
    return found.stream()
        .distinct()
        .sorted(
            Comparator.comparingInt((Problem p) -> sources.indexOf(p.span().source()))
                .thenComparingInt(p -> p.span().start()))
        .toList();
  }

  public boolean hasErrors() {
    return errors > 0;
  }

  public void throwIfErrors() {
    if (hasErrors()) {
      throw new Rejection(all());
    }
  }

  public boolean wantsWarnings() {
    return found.size() - errors < MOST;
  }
}
