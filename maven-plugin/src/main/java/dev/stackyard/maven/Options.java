package dev.stackyard.maven;

import dev.stackyard.compiler.driver.CodeOptions;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a module's sources are compiled.
 *
 * @param strict whether warnings about sources are errors
 */
record Options(List<Path> libraries, Rules rules, CodeOptions code, boolean spark, boolean strict) {
  /** Takes an empty text for the defaults. */
  static Rules rulesFor(String onError) {
    return onError.isEmpty()
        ? Rules.DEFAULT
        : Rules.DEFAULT.withOnError(
            Stream.of(Rules.OnError.values())
                .filter(mode -> mode.name().equalsIgnoreCase(onError))
                .findFirst()
                .orElseThrow(
                    () ->
                        new Failure(
                            "onError is stop, recover or ieee, not " + Span.quote(onError))));
  }
}
