package dev.stackyard.compiler.cli.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stackyard.compiler.source.Failure;
import dev.stackyard.runtime.format.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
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
record Layout(char separator, long headerLine, List<String> headers, List<List<String>> sample) {
  private static final String SEPARATORS = ",;\t|";
  private static final Pattern DECLARATION =
      Pattern.compile("(?i)\"?sep=([^\\w\"\\r\\n])\"?[,;\\t ]*\\R");
  private static final int MAX_TITLE_ROWS = 50;
  private static final int SAMPLE_ROWS = 2_000;

  /**
   * Picks the separator and header that name the most inputs, and then best fit the rows below.
   *
   * @param wanted the headers that the formulas need
   */
  static Layout detect(
      String name, Records.Stretch text, Collection<String> wanted, TableOptions options) {
    Matcher declaration =
        DECLARATION.matcher(new String(text.bytes(), 0, Math.min(text.length(), 1 << 12), UTF_8));
    boolean declared = declaration.lookingAt();
    String candidates =
        options.separator() != null
            ? options.separator().toString()
            : declared ? declaration.group(1) : SEPARATORS;
    Layout best = null;
    double[] bestScore = {};
    for (int i = 0; i < candidates.length(); i++) {
      for (Layout layout : readings(name, text, candidates.charAt(i), options.headerLine())) {
        boolean allowed =
            options.headerLine() > 0
                ? layout.headerLine == options.headerLine()
                : !declared || layout.headerLine > 1;
        double[] score = allowed ? layout.score(wanted) : bestScore;
        if (Arrays.compare(score, bestScore) > 0) {
          best = layout;
          bestScore = score;
        }
      }
    }
    if (best == null) {
      String where = options.headerLine() > 0 ? " on line " + options.headerLine() : "";
      // A quote that is left open hides every row, and says more.
      new Records(name, text, candidates.charAt(0), 1).next();
      throw new Failure(
          name
              + " has no header row"
              + where
              + (text.isWhole() ? "" : ", or one longer than the limit of 8 MiB"));
    }
    return best;
  }

  /** One reading for each early row that could be the header. */
  private static List<Layout> readings(
      String name, Records.Stretch text, char separator, long firstLine) {
    List<List<String>> rows = new ArrayList<>();
    List<Long> lines = new ArrayList<>();
    Records records = new Records(name, text, separator, 1);
    try {
      while (rows.size() < SAMPLE_ROWS && records.next()) {
        List<String> cells = records.cells();
        if (records.line() >= firstLine && filled(cells) > 0) {
          rows.add(cells);
          lines.add(records.line());
        }
      }
    } catch (Failure e) {
      // With the right separator, reading in earnest meets this again and reports it.
    }
    int end = rows.size();
    return IntStream.range(0, Math.min(end, MAX_TITLE_ROWS))
        .mapToObj(i -> new Layout(separator, lines.get(i), rows.get(i), rows.subList(i + 1, end)))
        .toList();
  }

  /** Compared item by item, higher being better. */
  private double[] score(Collection<String> wanted) {
    long named =
        wanted.stream().filter(input -> !Binding.looseMatches(input, headers).isEmpty()).count();
    List<List<String>> next = sample.subList(0, Math.min(sample.size(), 20));
    boolean allText =
        headers.stream()
            .map(Cells::tidy)
            .noneMatch(
                cell -> Cells.revealedMark(cell) != Cells.UNKNOWN || Numbers.isDecimal(cell));
    boolean fits = next.stream().allMatch(row -> filled(row) <= headers.size());
    return new double[] {(double) named, fits ? 1 : 0, (double) filled(headers), allText ? 1 : 0};
  }

  private static long filled(List<String> row) {
    return row.stream().filter(cell -> !Cells.tidy(cell).isEmpty()).count();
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
