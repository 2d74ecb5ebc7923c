package dev.stackyard.compiler.cli.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.stream.Collectors;

/**
 * How cells are written. For a terminal they are set apart by {@link #ALIGNED}, and never quoted.
 */
@SuppressWarnings("ArrayRecordComponent") // They are written for every row, and never compared.
record Style(Table.Destination destination, byte[] separator, char decimalMark, byte[] lineEnd) {
  static final String ALIGNED = "\0";

  private static final byte[] QUOTE = {'"'};

  /** Only a file keeps the input's line ends. */
  static Style of(Table.Destination destination, char separator, char decimalMark, String lineEnd) {
    String between =
        destination == Table.Destination.TERMINAL ? ALIGNED : String.valueOf(separator);
    String after = destination == Table.Destination.FILE ? lineEnd : "\n";
    return new Style(destination, between.getBytes(UTF_8), decimalMark, after.getBytes(UTF_8));
  }

  /** Writes a text as one cell. */
  void text(String text, Bytes out) {
    boolean needsQuotes =
        destination != Table.Destination.TERMINAL
            && (text.contains(new String(separator, UTF_8))
                || text.chars().anyMatch(c -> "\"\r\n".indexOf(c) >= 0));
    out.append(needsQuotes ? '"' + text.replace("\"", "\"\"") + '"' : text);
  }

  void number(double value, Bytes out) {
    if (decimalMark == separator[0]) {
      out.append(QUOTE);
      out.appendNumber(value, decimalMark);
      out.append(QUOTE);
    } else {
      out.appendNumber(value, decimalMark);
    }
  }

  /** Writes a record's first cells as they came, with empty ones for any that are missing. */
  void copy(Records record, int count, Bytes out) {
    int present = Math.min(count, record.size());
    if (destination == Table.Destination.TERMINAL) {
      out.append(
          record.cells().stream()
              .limit(present)
              .map(cell -> cell.replaceAll("\\p{Cntrl}", " "))
              .collect(Collectors.joining(ALIGNED)));
    } else {
      out.append(record.text, record.start(0), record.end(present - 1));
    }
    for (int cell = present; cell < count; cell++) {
      out.append(separator);
    }
  }
}
