package dev.stackyard.compiler.cli.calculator;

import dev.stackyard.compiler.source.Source;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Predicate;

/** Pasted text that has yet to be typed in. Each line goes to whichever prompt comes next. */
final class Paste {
  private final Deque<String> lines = new ArrayDeque<>();

  /** A statement that ends without Enter counts as a line, together with any line end after it. */
  void add(String text, Predicate<String> endsByItself) {
    StringBuilder line = new StringBuilder();
    boolean justEnded = false;
    for (char c : text.replace("\r\n", "\n").toCharArray()) {
      char key = Source.plain(c);
      if (justEnded && Character.isWhitespace(key)) {
        justEnded = key != '\n';
      } else if (key == '\n' || !Character.isISOControl(key)) {
        line.append(key == '\n' ? '\r' : key);
        justEnded = key == ';' && endsByItself.test(line.toString());
        if (justEnded || key == '\n') {
          lines.add(line.toString());
          line.setLength(0);
        }
      }
    }
    if (!line.isEmpty()) {
      lines.add(line.toString());
    }
  }

  /** Returns the next line's keys, or none. */
  String next() {
    return Objects.requireNonNullElse(lines.poll(), "");
  }

  /** Skips empty lines, since a typed empty line could end the session. */
  void skipBlankLines() {
    while (!lines.isEmpty() && lines.element().isBlank()) {
      lines.remove();
    }
  }

  void clear() {
    lines.clear();
  }
}
