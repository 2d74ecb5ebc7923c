package dev.stackyard.compiler.cli.table;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Distinguishes a cell with line breaks from two stray quotes that join separate rows. */
final class StrayQuotes {
  private final Layout layout;
  private final List<Integer> numericColumns;
  private final Set<String> missing;
  private final Map<Integer, CellKind> kinds = new ConcurrentHashMap<>();

  StrayQuotes(Layout layout, List<Integer> numericColumns, Set<String> missing) {
    this.layout = layout;
    this.numericColumns = numericColumns;
    this.missing = missing;
  }

  /** Fails if each line of a record would make a row of its own. */
  void check(Records record) {
    if (!numericColumns.isEmpty()
        && record.raw().lines().filter(line -> !line.isBlank()).allMatch(this::isRow)) {
      throw record.failure(
          IntStream.range(0, record.size())
              .filter(cell -> record.cell(cell).lines().count() > 1)
              .findFirst()
              .orElse(0),
          "a quote here joins lines that are each a row of their own; if they are one cell, give --trust-quotes; if the quote is text, put its cell in quotes and double the quote");
    }
  }

  /** Whether a line, its quotes aside, has all of a row's cells, each of its column's kind. */
  private boolean isRow(String line) {
    String[] cells = line.split(Pattern.quote(String.valueOf(layout.separator())), -1);
    return cells.length == layout.headers().size()
        && IntStream.range(0, cells.length).allMatch(column -> fits(cells[column], column));
  }

  private boolean fits(String cell, int column) {
    CellKind expected =
        numericColumns.contains(column)
            ? CellKind.NUMBER
            : kinds.computeIfAbsent(column, key -> layout.kindOf(key, missing));
    CellKind actual = CellKind.of(cell);
    return expected == CellKind.TEXT
        || actual == expected
        || actual == CellKind.EMPTY
        || missing.contains(Cells.tidy(cell));
  }
}
