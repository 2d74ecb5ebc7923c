package dev.stackyard.compiler.cli.table;

import dev.stackyard.compiler.source.Span;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the numbers out of a stretch of records. */
final class CsvRows implements RowSource.Rows {
  private final Records records;
  private final Shape shape;
  private final int width;

  /** Whether a number, such as -999, stands for a missing value. */
  private final boolean mayMissNumbers;

  private char mark;

  /**
   * What all the rows of a file have in common.
   *
   * @param columns those to read as numbers
   */
  @SuppressWarnings("ArrayRecordComponent") // It is read for every cell, and never compared.
  record Shape(Layout layout, int[] columns, DecimalMark mark, Set<String> missing, Style style) {}

  CsvRows(Records records, Shape shape) {
    this.records = records;
    this.shape = shape;
    this.width = shape.layout().headers().size();
    this.mayMissNumbers = shape.missing().stream().anyMatch(text -> text.matches("[-0-9.,]+"));
    this.mark = shape.mark().get();
  }

  @Override
  public boolean fill(RowBlock block) {
    while (!block.isFull()) {
      if (!records.next()) {
        return false;
      }
      addRow(block);
    }
    return true;
  }

  @Override
  public long nextLine() {
    return records.nextLine();
  }

  @Override
  public boolean confirm() {
    return shape.mark().settle(mark);
  }

  private void addRow(RowBlock block) {
    if (records.size() > width || records.spansLines()) {
      checkShape();
    }
    int[] columns = shape.columns();
    for (int i = 0; i < columns.length; i++) {
      int cell = columns[i];
      double value =
          cell < records.size() && !mayMissNumbers
              ? Cells.parsePlain(records.text, records.start(cell), records.end(cell), mark)
              : Double.NaN;
      block.values[i][block.rows] = value;
      block.empty[i][block.rows] = false;
      if (Double.isNaN(value)) {
        readWithCare(cell, block, i);
      }
    }
    boolean blank =
        records.size() == 1
            && (width > 1 ? records.cell(0).isBlank() : records.start(0) == records.end(0));
    shape.style().copy(records, blank ? 1 : width, block.text);
    block.endRow(records.line(), blank);
  }

  private void checkShape() {
    for (int cell = width; cell < records.size(); cell++) {
      if (!Cells.tidy(records.cell(cell)).isEmpty()) {
        throw records.failure(
            cell,
            "this row has more cells than the header's "
                + width
                + "; quote any cell that contains the separator, or give --separator or --header");
      }
    }
    if (records.spansLines()
        && shape.columns().length > 0
        && records.raw().lines().filter(line -> !line.isBlank()).allMatch(this::isRow)) {
      throw records.failure(
          IntStream.range(0, records.size())
              .filter(cell -> records.cell(cell).lines().count() > 1)
              .findFirst()
              .orElse(0),
          "a quote here joins lines that are each a row of their own; write a quote that is text as \"\"\"\" or inside a quoted cell as \"\"");
    }
  }

  /** Whether a line, its quotes aside, has all of a row's cells, and numbers where they belong. */
  private boolean isRow(String line) {
    String[] cells = line.split(Pattern.quote(String.valueOf(shape.layout().separator())), -1);
    return cells.length == width
        && IntStream.of(shape.columns())
            .mapToObj(column -> Cells.tidy(cells[column]))
            .allMatch(
                text ->
                    shape.missing().contains(text)
                        || Cells.parse(text, '.').isPresent()
                        || Cells.parse(text, ',').isPresent());
  }

  private void readWithCare(int cell, RowBlock block, int column) {
    String text = cell < records.size() ? Cells.tidy(records.cell(cell)) : "";
    if (text.isEmpty() || shape.missing().contains(text)) {
      block.empty[column][block.rows] = true;
    } else {
      block.values[column][block.rows] = parse(cell, text);
    }
  }

  private double parse(int cell, String text) {
    if (mark == Cells.UNKNOWN && Cells.isAmbiguous(text)) {
      mark = shape.mark().guess(text);
      if (mark == Cells.UNKNOWN) {
        throw records.failure(
            cell,
            Span.quote(text)
                + " is ambiguous: it could have decimals or thousands; give --decimal point or --decimal comma");
      }
    } else if (mark == Cells.UNKNOWN) {
      mark = Cells.revealedMark(text);
    }
    OptionalDouble value = Cells.parse(text, mark == ',' ? ',' : '.');
    if (value.isPresent()) {
      return value.getAsDouble();
    }
    String reason =
        Span.quote(text)
            + " in column "
            + Span.quote(shape.layout().headers().get(cell))
            + " is not a number";
    throw records.failure(
        cell,
        Cells.revealedMark(text) == Cells.UNKNOWN
            ? reason + "; if it means that there is no value, give --missing " + Span.quote(text)
            : reason
                + " with the decimal "
                + (mark == ',' ? "comma" : "point")
                + " that this file is read with; see --decimal");
  }
}
