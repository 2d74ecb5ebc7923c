package dev.stackyard.compiler.cli.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.cli.io.Utf8Stream;
import dev.stackyard.compiler.source.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV or TSV file, as people save them. */
public final class CsvSource extends RowSource {
  private final String name;
  private final Utf8Stream stream;
  private final long size;
  private final TableOptions options;
  private final Chunker chunker;
  private final Records.Stretch sample;
  private final Layout layout;
  private CsvRows.@Nullable Shape shape;

  /**
   * Reads as far as it takes to find the header.
   *
   * @param size in bytes, or 0 if it is not known
   * @param wanted names that the header is likely to have
   */
  public CsvSource(
      String name, InputStream in, long size, Collection<String> wanted, TableOptions options)
      throws IOException {
    this.name = name;
    this.size = size;
    this.options = options;
    stream =
        new Utf8Stream(
            name,
            in,
            options.encoding(),
            "name its encoding, as in --encoding windows-1251, GBK, Shift_JIS or windows-1252");
    chunker = new Chunker(stream);
    sample = chunker.sample();
    layout = Layout.detect(name, sample, wanted, options);
  }

  @Override
  public List<String> headers() {
    return layout.headers();
  }

  @Override
  Style start(List<Integer> wanted, Table.Destination destination) {
    DecimalMark mark = new DecimalMark(layout, wanted, options.decimalMark());
    boolean windows = new String(sample.bytes(), 0, sample.length(), UTF_8).contains("\r\n");
    Style style =
        Style.of(destination, layout.separator(), mark.forOutput(), windows ? "\r\n" : "\n");
    int[] columns = wanted.stream().mapToInt(Integer::intValue).toArray();
    shape = new CsvRows.Shape(layout, columns, mark, options.missing(), style);
    return style;
  }

  /** Titles are kept, since the output may replace the input. */
  @Override
  long heading(Style style, Bytes out) {
    // Without its mark, a spreadsheet would take the file for a legacy encoding.
    out.append(
        style.destination() == Table.Destination.FILE && stream.hasByteOrderMark() ? "\uFEFF" : "");
    Records records = new Records(name, sample, layout.separator(), 1);
    while (records.next() && records.line() < layout.headerLine()) {
      style.copy(records, records.size(), out);
      out.append(style.lineEnd());
    }
    style.copy(records, records.size(), out);
    chunker.skip(records.offset());
    return records.nextLine();
  }

  @Override
  @Nullable Batch next(int bytes) throws IOException {
    Records.Stretch text = chunker.next(bytes, layout.separator());
    if (text == null) {
      return null;
    }
    return firstLine -> {
      if (!text.isWhole()) {
        throw new Failure(
            position(firstLine),
            "this row is longer than the limit of 8 MiB; is a quote left open?");
      }
      return new CsvRows(
          new Records(name, text, layout.separator(), firstLine), requireNonNull(shape));
    };
  }

  @Override
  double progress() {
    return size > 0 ? stream.bytesRead() / (double) size : Double.NaN;
  }

  @Override
  String position(long line) {
    return name + ":" + line;
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
