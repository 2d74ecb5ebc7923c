package dev.stackyard.compiler.cli.lsp;

import dev.stackyard.compiler.driver.Libraries;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;

/** Converts places. The protocol counts from 0, and in UTF-16 units as a source's offsets do. */
final class Positions {
  private Positions() {}

  static Range of(Span span) {
    return new Range(of(span.source(), span.start()), of(span.source(), span.end()));
  }

  private static Position of(Source source, int offset) {
    return new Position(
        source.span(offset, offset).line() - 1,
        offset - source.text().lastIndexOf('\n', offset - 1) - 1);
  }

  /** A place beyond the end of its line is at that end. */
  static int offsetOf(Position position, Source source) {
    int start =
        source.span(position.getLine() + 1, 1, 0).map(Span::start).orElse(source.text().length());
    int end = source.text().indexOf('\n', start);
    return start
        + Math.max(
            0, Math.min(position.getCharacter(), (end < 0 ? source.text().length() : end) - start));
  }

  /** Returns null unless the address is that of a file. */
  static @Nullable Path fileOf(String uri) {
    try {
      // Some clients leave spaces and letters beyond ASCII as they are.
      URI address =
          new URI(
              new URI(uri.replace(" ", "%20").replace("[", "%5B").replace("]", "%5D"))
                  .toASCIIString());
      return "file".equalsIgnoreCase(address.getScheme())
          ? Libraries.realPath(Path.of(address))
          : null;
    } catch (URISyntaxException | IllegalArgumentException e) {
      return null;
    }
  }
}
