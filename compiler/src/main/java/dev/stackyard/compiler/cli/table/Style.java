package dev.stackyard.compiler.cli.table;

/**
 * How cells are written.
 *
 * @param separator {@link #ALIGNED} if they are to be lined up for a terminal, where none is quoted
 */
record Style(char separator, char decimalMark, String lineEnd) {
  static final char ALIGNED = '\0';

  /** Writes a text as one cell. */
  String cell(String text) {
    boolean needsQuotes =
        separator != ALIGNED
            && text.chars().anyMatch(c -> c == separator || "\"\r\n".indexOf(c) >= 0);
    return needsQuotes ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
