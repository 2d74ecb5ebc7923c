package dev.stackyard.compiler;

import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problem;
import dev.stackyard.compiler.source.Severity;
import dev.stackyard.compiler.source.Span;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * An error, a warning or a note from the compiler.
 *
 * @param isError false for a warning or a note
 * @param source the name of the source
 * @param line from 1, or 0 if the fault is with a file as a whole
 * @param column from 1, or 0 likewise
 * @param message what is wrong; a warning or a note ends with its name in square brackets
 * @param hint what to do about it, or empty
 */
public record Diagnostic(
    boolean isError, String source, int line, int column, String message, String hint)
    implements Serializable {

  /**
   * {@return whether it is a note, which a right program can have} Only {@link Stackyard#check}
   * gives notes.
   */
  public boolean isNote() {
    return !isError
        && Stream.of(Kind.values())
            .anyMatch(
                kind -> kind.severity() == Severity.NOTE && message.endsWith("[" + kind + "]"));
  }

  /** Leaves out the notes. */
  static List<Diagnostic> of(List<Problem> problems) {
    return problems.stream().filter(problem -> !problem.isNote()).map(Diagnostic::of).toList();
  }

  static Diagnostic of(Problem problem) {
    Span span = problem.span();
    return new Diagnostic(
        problem.isError(),
        span.source().name(),
        span.line(),
        span.column(),
        problem.text(),
        problem.hint());
  }
}
