package dev.stackyard.compiler.cli.table;

import dev.stackyard.compiler.cli.io.TextStream;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Span;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.List;
import java.util.OptionalDouble;

/** The rows of a CSV or TSV file, as people save them. */
final class CsvSource implements RowSource {
  private static final int SAMPLE_CHARS = 1 << 17;

  private final String name;
  private final TextStream stream;
  private final long size;
  private final Layout layout;
  private final Records records;
  private final String lineEnd;
  private int[] columns = {};
  private char separator;

  /** The decimal mark of the columns that are read, and the one that the others show. */
  private char mark;

  private char othersMark;

  /** The size is in bytes, or 0 if it is not known. */
  CsvSource(String name, InputStream in, long size, List<String> wanted, TableOptions options)
      throws IOException {
    this.name = name;
    this.size = size;
    stream = new TextStream(name, in);
    char[] buffer = new char[SAMPLE_CHARS];
    int length = 0;
    for (int count = 0; count >= 0 && length < buffer.length; length += Math.max(count, 0)) {
      count = stream.read(buffer, length, buffer.length - length);
    }
    String sample = new String(buffer, 0, length);
    layout = Layout.detect(name, sample, length < buffer.length, wanted, options);
    records = new Records(name, layout.separator(), new StringReader(sample), stream);
    lineEnd = sample.contains("\r\n") ? "\r\n" : "\n";
    mark = options.decimalMark() == null ? Cells.UNKNOWN : options.decimalMark();
  }

  @Override
  public List<String> headers() {
    return layout.headers();
  }

  @Override
  public Style start(List<Integer> wanted, boolean aligned, boolean toFile) {
    columns = wanted.stream().mapToInt(Integer::intValue).toArray();
    separator = aligned ? Style.ALIGNED : layout.separator();
    mark = mark != Cells.UNKNOWN ? mark : layout.revealedMark(wanted::contains);
    othersMark = layout.revealedMark(column -> !wanted.contains(column));
    char shown = mark != Cells.UNKNOWN ? mark : othersMark;
    return new Style(separator, shown == ',' ? ',' : '.', toFile ? lineEnd : "\n");
  }

  /** Titles are kept, since the output may replace the input. */
  @Override
  public String heading(Style style) throws IOException {
    Chars out = new Chars();
    while (records.next() && records.line() < layout.headerLine()) {
      records.copyTo(out, records.size(), separator);
      out.append(style.lineEnd());
    }
    records.copyTo(out, records.size(), separator);
    return new String(out.array, 0, out.length);
  }

  @Override
  public boolean hasByteOrderMark() {
    return stream.hasByteOrderMark();
  }

  @Override
  public boolean fill(RowBlock block) throws IOException {
    int width = headers().size();
    while (!block.isFull()) {
      if (!records.next()) {
        return false;
      }
      checkWidth(width);
      for (int i = 0; i < columns.length; i++) {
        read(columns[i], block, i);
      }
      boolean blank =
          records.size() == 1
              && (records.text.length == 0 || (width > 1 && records.cell(0).isBlank()));
      records.copyTo(block.text, blank ? 1 : width, separator);
      block.endRow(records.line(), blank);
    }
    return true;
  }

  private void checkWidth(int width) {
    for (int cell = width; cell < records.size(); cell++) {
      if (!Cells.tidy(records.cell(cell)).isEmpty()) {
        throw failure(
            cell,
            "this row has more cells than the header's "
                + width
                + "; quote any cell that contains the separator, or give --separator or --header");
      }
    }
  }

  private void read(int cell, RowBlock block, int column) {
    double value = Double.NaN;
    String text = "";
    if (cell < records.size()) {
      value = Cells.parsePlain(records.text.array, records.start(cell), records.end(cell), mark);
      text = Double.isNaN(value) ? Cells.tidy(records.cell(cell)) : "";
    }
    block.empty[column][block.rows] = Double.isNaN(value) && text.isEmpty();
    block.values[column][block.rows] = text.isEmpty() ? value : parse(cell, text);
  }

  private double parse(int cell, String text) {
    if (mark == Cells.UNKNOWN) {
      mark = Cells.isAmbiguous(text) ? settle(cell, text) : Cells.revealedMark(text);
    }
    OptionalDouble value = Cells.parse(text, mark == ',' ? ',' : '.');
    if (value.isPresent()) {
      return value.getAsDouble();
    }
    String reason =
        Span.quote(text) + " in column " + Span.quote(headers().get(cell)) + " is not a number";
    boolean otherMark = Cells.revealedMark(text) != Cells.UNKNOWN;
    throw failure(
        cell,
        reason
            + (otherMark
                ? " with the decimal "
                    + (mark == ',' ? "comma" : "point")
                    + " that this file is read with; see --decimal"
                : ""));
  }

  /**
   * Reads the mark as a decimal one where that is all but certain. It never guesses at thousands.
   */
  private char settle(int cell, String text) {
    char seen = text.contains(",") ? ',' : '.';
    boolean usual = seen == '.' && layout.separator() != ';' && othersMark != ',';
    if (seen == othersMark || usual) {
      return seen;
    }
    throw failure(
        cell,
        Span.quote(text)
            + " is ambiguous: it could have decimals or thousands;"
            + " give --decimal point or --decimal comma");
  }

  private Failure failure(int cell, String message) {
    return new Failure(position(records.line()) + ":" + (cell + 1), message);
  }

  @Override
  public double progress() {
    return size > 0 ? stream.bytesRead() / (double) size : Double.NaN;
  }

  @Override
  public String position(long lineNumber) {
    return name + ":" + lineNumber;
  }
}
