package dev.stackyard.compiler.cli.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stackyard.compiler.source.Failure;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What a file's first lines show of its shape.
 *
 * @param headerLine the line on which the header starts
 * @param sample the rows below the header that were looked at
 */
record Layout(
    char separator,
    long headerLine,
    List<String> headers,
    List<List<String>> sample,
    Evidence evidence) {
  private static final String SEPARATORS = ",;\t|";
  private static final Pattern DECLARATION =
      Pattern.compile("(?i)\"?sep=([^\\w\"\\r\\n])\"?[,;\\t ]*\\R");
  private static final int SAMPLE_ROWS = 2_000;

  /**
   * How well a separator and a header suit the file.
   *
   * @param named how many of the formulas' inputs the header names
   * @param isDoubtful whether the header looks like data, with other rows above it
   * @param hasRoom whether it has as many cells as most rows below it
   * @param hasValues whether a row below it has a number or a date
   */
  record Evidence(
      long named,
      boolean isDoubtful,
      boolean hasValues,
      boolean hasRoom,
      int width,
      boolean isAllText) {
    static final Comparator<Evidence> STRENGTH =
        Comparator.comparingLong(Evidence::named)
            .thenComparing(evidence -> evidence.width > 1 || evidence.hasValues)
            .thenComparing(evidence -> !evidence.isDoubtful)
            .thenComparing(Evidence::hasRoom)
            .thenComparingInt(Evidence::width)
            .thenComparing(Evidence::isAllText);

    /** Whether further rows are unlikely to change the choice. */
    boolean isConvincing() {
      return named > 0 || (hasValues && !isDoubtful);
    }
  }

  /**
   * Picks the separator and the header. Returns nothing if the text has no such row.
   *
   * @param wanted the headers that the formulas need
   */
  static Optional<Layout> detect(
      Records.Chunk text, Collection<String> wanted, TableOptions options) {
    Matcher declaration =
        DECLARATION.matcher(new String(text.bytes(), 0, Math.min(text.length(), 1 << 12), UTF_8));
    boolean declared = declaration.lookingAt();
    String candidates =
        options.separator() != null
            ? options.separator().toString()
            : declared ? declaration.group(1) : SEPARATORS;
    long firstLine = options.headerLine() > 0 ? options.headerLine() : declared ? 2 : 1;
    return candidates
        .chars()
        .mapToObj(
            separator -> read(text, (char) separator, firstLine, options.headerLine() > 0, wanted))
        .flatMap(Optional::stream)
        .reduce(
            (best, other) ->
                Evidence.STRENGTH.compare(other.evidence, best.evidence) > 0 ? other : best);
  }

  private static Optional<Layout> read(
      Records.Chunk text,
      char separator,
      long firstLine,
      boolean isGiven,
      Collection<String> wanted) {
    List<List<String>> rows = new ArrayList<>();
    List<Long> lines = new ArrayList<>();
    Records records = new Records("", text, separator, 1);
    try {
      while (rows.size() < SAMPLE_ROWS && records.next()) {
        List<String> cells = records.cells();
        if (records.line() >= firstLine
            && cells.stream().anyMatch(cell -> !Cells.tidy(cell).isEmpty())) {
          rows.add(cells);
          lines.add(records.line());
        }
      }
    } catch (Failure e) {
      // With the right separator, the reading of the rows meets this again and reports it.
    }
    if (rows.isEmpty() || (isGiven && lines.get(0) != firstLine)) {
      return Optional.empty();
    }
    HeaderSearch search = new HeaderSearch(rows);
    int header = isGiven ? 0 : search.find(wanted);
    long named = HeaderSearch.countNamed(wanted, rows.get(header));
    Evidence evidence =
        new Evidence(
            named,
            named == 0 && header > 0 && search.looksLikeData(header),
            IntStream.range(header + 1, Math.min(rows.size(), header + 10))
                .anyMatch(search::hasValues),
            search.hasRoom(header),
            search.width(header),
            !search.hasValues(header));
    return Optional.of(
        new Layout(
            separator,
            lines.get(header),
            rows.get(header),
            rows.subList(header + 1, rows.size()),
            evidence));
  }

  /** The kind of a column's cells in the sample, or text if they differ. */
  CellKind kindOf(int column, Set<String> missing) {
    List<CellKind> kinds =
        sample.stream()
            .filter(row -> column < row.size() && !missing.contains(Cells.tidy(row.get(column))))
            .map(row -> CellKind.of(row.get(column)))
            .filter(kind -> kind != CellKind.EMPTY)
            .distinct()
            .limit(2)
            .toList();
    return kinds.size() == 1 ? kinds.get(0) : CellKind.TEXT;
  }

  /**
   * The decimal mark that the sample shows in the columns for which a test holds, if it shows one.
   */
  char revealedMark(IntPredicate column) {
    for (List<String> row : sample) {
      for (int i = 0; i < row.size(); i++) {
        char mark = column.test(i) ? Cells.revealedMark(Cells.tidy(row.get(i))) : Cells.UNKNOWN;
        if (mark != Cells.UNKNOWN) {
          return mark;
        }
      }
    }
    return Cells.UNKNOWN;
  }
}
