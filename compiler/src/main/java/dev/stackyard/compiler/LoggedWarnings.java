package dev.stackyard.compiler;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Where warnings go if the application has no handler for them. */
final class LoggedWarnings implements Consumer<Diagnostic> {
  /** A library's warnings come up again with each source that is compiled against it. */
  private final Set<Diagnostic> ofLibraries = ConcurrentHashMap.newKeySet();

  @Override
  public void accept(Diagnostic warning) {
    boolean isOfSource =
        warning.source().equals(Stackyard.FORMULA) || warning.source().equals(Stackyard.PROGRAM);
    if (isOfSource || ofLibraries.add(warning)) {
      String hint = warning.hint().isEmpty() ? "" : "; " + warning.hint();
      System.getLogger(Stackyard.class.getName())
          .log(
              System.Logger.Level.WARNING,
              warning.source()
                  + ":"
                  + warning.line()
                  + ":"
                  + warning.column()
                  + ": "
                  + warning.message()
                  + hint);
    }
  }
}
