package dev.stackyard.compiler.frontend;

import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Work;
import java.util.List;
import java.util.Map;

/** Reads one dialect into stack IR. It remembers definitions from one source to the next. */
public interface FrontEnd {
  /** Reads a source. If that adds errors to {@code problems}, the unit must not be compiled. */
  Unit read(Source source, Problems problems);

  /** The same, as a compilation of its own unless one is under way. */
  default Unit readMetered(Source source, Problems problems) {
    return Work.on(
        source,
        () -> {
          Work.earn(source.text().length());
          return read(source, problems);
        });
  }

  /** Returns an action that forgets whatever is read from now on. */
  Runnable checkpoint();

  /** Whether a text stops inside a bracket or the like, so that its next line belongs to it. */
  boolean isIncomplete(String text);

  /** The words that are built in. */
  List<Help> vocabulary();

  /**
   * By each spelling in lower case, what a function, statement or operator does. Those with equal
   * meanings are one word.
   */
  Map<String, Object> meanings();

  Names names();
}
