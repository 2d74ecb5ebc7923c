package dev.stackyard.compiler.source;

/** A stretch of a source, from {@code start} up to but not including {@code end}. */
public record Span(Source source, int start, int end) {
  public String text() {
    return source.text().substring(start, end);
  }

  public int line() {
    return source.line(start);
  }

  public int column() {
    return source.column(start);
  }

  /** The number of characters on the span's first line, at least 1. */
  public int length() {
    return Math.max(1, Math.min(end, source.lineEnd(start)) - start);
  }

  /** Whether only spaces come before it on its line. */
  public boolean startsLine() {
    int at = start;
    while (at > 0 && source.text().charAt(at - 1) == ' ') {
      at--;
    }
    return at == 0 || source.text().charAt(at - 1) == '\n';
  }

  /** The whole of the word in which it starts, from space to space. */
  public Span word() {
    String text = source.text();
    int from = start;
    int to = start;
    while (from > 0 && !Character.isWhitespace(text.charAt(from - 1))) {
      from--;
    }
    while (to < text.length() && !Character.isWhitespace(text.charAt(to))) {
      to++;
    }
    return new Span(source, from, to);
  }

  public boolean contains(Span other) {
    return source == other.source && start <= other.start && other.end <= end;
  }

  public Span through(Span last) {
    return new Span(source, start, last.end);
  }

  /** The text in quotes, cut short enough for a message. */
  public String quoted() {
    return quote(text());
  }

  public static String quote(String text) {
    return "'" + printable(text.length() > 60 ? text.substring(0, 57) + "..." : text) + "'";
  }

  /** Keeps a file's control characters away from the terminal. */
  static String printable(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = Character.isISOControl(chars[i]) ? '\uFFFD' : chars[i];
    }
    return new String(chars);
  }

  public String position() {
    return source.name() + ":" + line() + ":" + column();
  }

  /** This position in the form that the runtime reads, under some name for its source. */
  public String site(String sourceName) {
    return line() + ":" + column() + ":" + length() + ":" + sourceName;
  }
}
