package dev.stackyard.compiler.source;

/** An error or a warning at a place, with advice that may be empty. */
public record Problem(boolean isError, Span span, String message, String hint) {
  private static final int CONTEXT = 60;

  /** The position and message, then the source line with a caret under the place. */
  public String render(boolean colour) {
    String text = span.source().text();
    int lineStart = span.source().lineStart(span.start());
    int lineEnd = span.source().lineEnd(span.start());
    int from = Math.max(lineStart, span.start() - CONTEXT);
    int width = Math.min(span.length(), CONTEXT);
    int to = Math.min(lineEnd, span.start() + width + CONTEXT);
    String lead = from > lineStart ? "  ..." : "  ";
    String caret = "^".repeat(width) + (hint.isEmpty() ? "" : " " + hint);
    return paint(colour, "1", span.position() + ": ")
        + headline(isError, message, colour)
        + "\n"
        + lead
        + Span.printable(text.substring(from, to))
        + (to < lineEnd ? "...\n" : "\n")
        + " ".repeat(lead.length() + text.codePointCount(from, span.start()))
        + paint(colour, "32", caret);
  }

  /** A message that has no position. */
  public static String headline(boolean isError, String message, boolean colour) {
    return (isError ? paint(colour, "1;31", "error: ") : paint(colour, "1;33", "warning: "))
        + message;
  }

  private static String paint(boolean colour, String style, String text) {
    return colour ? "\033[" + style + "m" + text + "\033[0m" : text;
  }
}
