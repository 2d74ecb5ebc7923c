package dev.stackyard.compiler.frontend;

import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import java.util.List;

/** Reads one dialect into stack IR. It remembers definitions from one source to the next. */
public interface FrontEnd {
  /** Reads a source. If that adds errors to {@code problems}, the unit must not be compiled. */
  Unit read(Source source, Problems problems);

  /** Returns an action that forgets whatever is read from now on. */
  Runnable checkpoint();

  /** Whether a text stops inside a bracket or the like, so that its next line belongs to it. */
  boolean isIncomplete(String text);

  /** The words that are built in. */
  List<Help> vocabulary();

  Names names();
}
