package dev.stackyard.compiler.cli.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stackyard.compiler.source.Failure;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Steps through the records of some CSV text, and finds where their cells lie. It copies nothing,
 * so a row can be written out exactly as it came, which no CSV library offers.
 *
 * <p>A cell is quoted if its quotes enclose all of it but spaces. Any other quote is a character.
 */
final class Records {
  private static final int MAX_CELLS = 1 << 16;

  final byte[] text;
  private final String name;
  private final int limit;
  private final boolean isWhole;
  private final byte[] separator;
  private int[] ends = new int[16];
  private int size;
  private int start;
  private int next;
  private long line;
  private long nextLine;

  /** Takes text that starts with a record, on the given line. */
  Records(String name, Chunk stretch, char separator, long firstLine) {
    this.name = name;
    this.text = stretch.bytes();
    this.limit = stretch.length();
    this.isWhole = stretch.isWhole();
    this.separator = String.valueOf(separator).getBytes(UTF_8);
    this.nextLine = firstLine;
  }

  /**
   * A range of UTF-8 bytes.
   *
   * @param isWhole false if it may stop in the middle of a record
   */
  @SuppressWarnings("ArrayRecordComponent") // It is read in place, and never compared.
  record Chunk(byte[] bytes, int length, boolean isWhole) {}

  /** Moves to the next record, and returns false if there is no complete one. */
  boolean next() {
    if (next == limit) {
      return false;
    }
    start = next;
    line = nextLine;
    size = 0;
    int at = endOfCell(start);
    while (isSeparator(at)) {
      addCell(at);
      at = endOfCell(at + separator.length);
    }
    addCell(at);
    if (!isWhole && (at == limit || (at + 1 == limit && text[at] == '\r'))) {
      nextLine = line;
      return false;
    }
    next = Math.min(limit, at + (isCrLf(at) ? 2 : 1));
    nextLine++;
    return true;
  }

  /** The offset and the line at which the next record starts. */
  int offset() {
    return next;
  }

  long nextLine() {
    return nextLine;
  }

  long line() {
    return line;
  }

  boolean spansLines() {
    return nextLine > line + 1;
  }

  int size() {
    return size;
  }

  int start(int cell) {
    return cell == 0 ? start : ends[cell - 1] + separator.length;
  }

  int end(int cell) {
    return ends[cell];
  }

  /** The whole record, as it was written. */
  String raw() {
    return new String(text, start, ends[size - 1] - start, UTF_8);
  }

  /** A cell's content, without the quotes of a quoted one. */
  String cell(int cell) {
    int open = afterSpaces(start(cell));
    int close = open < end(cell) && text[open] == '"' ? closingQuote(open, end(cell)) : end(cell);
    return close < end(cell) && afterSpaces(close + 1) == end(cell)
        ? new String(text, open + 1, close - open - 1, UTF_8).replace("\"\"", "\"")
        : new String(text, start(cell), end(cell) - start(cell), UTF_8);
  }

  List<String> cells() {
    return IntStream.range(0, size).mapToObj(this::cell).toList();
  }

  Failure failure(int cell, String message) {
    return new Failure(name + ":" + line + ":" + (cell + 1), message);
  }

  private int endOfCell(int from) {
    int at = from < limit && text[from] <= '"' ? afterQuotes(from) : from;
    byte first = separator[0];
    for (; at < limit; at++) {
      byte code = text[at];
      if ((code == first && isSeparator(at)) || code == '\n' || code == '\r') {
        break;
      }
    }
    return at;
  }

  /** Skips whatever a quote at the start of a cell protects. */
  private int afterQuotes(int from) {
    int open = afterSpaces(from);
    if (open == limit || text[open] != '"') {
      return from;
    }
    int close = closingQuote(open, limit);
    if (close >= limit - 1 && !isWhole) {
      return limit;
    }
    int lineEnds = lineEnds(open, close);
    if (close < limit && (lineEnds == 0 || endsCell(afterSpaces(close + 1)))) {
      nextLine += lineEnds;
      return close + 1;
    } else if (open > from) {
      return from;
    }
    throw failure(
        size,
        close == limit
            ? "this cell's opening quote is never closed"
            : "this cell's opening quote is closed only in the middle of a cell on line "
                + (nextLine + lineEnds));
  }

  private int closingQuote(int open, int end) {
    int at = open + 1;
    while (at < end && (text[at] != '"' || (at + 1 < end && text[at + 1] == '"'))) {
      at += text[at] == '"' ? 2 : 1;
    }
    return at;
  }

  private int lineEnds(int from, int to) {
    int count = 0;
    for (int at = from; at < to; at++) {
      count += text[at] == '\n' || (text[at] == '\r' && !isCrLf(at)) ? 1 : 0;
    }
    return count;
  }

  private int afterSpaces(int from) {
    int at = from;
    while (at < limit && text[at] == ' ' && separator[0] != ' ') {
      at++;
    }
    return at;
  }

  private boolean endsCell(int at) {
    return at == limit || text[at] == '\n' || text[at] == '\r' || isSeparator(at);
  }

  private boolean isSeparator(int at) {
    return at + separator.length <= limit
        && text[at] == separator[0]
        && (separator.length == 1
            || Arrays.equals(text, at, at + separator.length, separator, 0, separator.length));
  }

  private boolean isCrLf(int at) {
    return at + 1 < limit && text[at] == '\r' && text[at + 1] == '\n';
  }

  private void addCell(int end) {
    if (size == ends.length) {
      if (size == MAX_CELLS) {
        throw failure(size, "this row has more than the limit of 65,536 cells");
      }
      ends = Arrays.copyOf(ends, 2 * size);
    }
    ends[size++] = end;
  }
}
