package dev.stackyard.compiler.cli.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the header among a file's first rows. It is the row that names the most inputs, or else the
 * first row that is as wide as the data. The rows above it are titles.
 */
final class HeaderSearch {
  private static final int MAX_TITLE_ROWS = 50;
  private static final int ROWS_COMPARED = 20;

  private final List<List<String>> rows;
  private final List<List<CellKind>> kinds;
  private final int candidates;

  /** Takes rows that are not empty, of which there is at least one. */
  HeaderSearch(List<List<String>> rows) {
    this.rows = rows;
    this.kinds =
        rows.stream()
            .limit(MAX_TITLE_ROWS + ROWS_COMPARED)
            .map(row -> row.stream().map(CellKind::of).toList())
            .toList();
    this.candidates = Math.min(rows.size(), MAX_TITLE_ROWS);
  }

  static long countNamed(Collection<String> wanted, List<String> row) {
    return wanted.stream().filter(input -> !Binding.looseMatches(input, row).isEmpty()).count();
  }

  /** Returns the header's index. */
  int find(Collection<String> wanted) {
    long[] named =
        IntStream.range(0, candidates).mapToLong(i -> countNamed(wanted, rows.get(i))).toArray();
    long most = Arrays.stream(named).max().orElseThrow();
    int[] best = IntStream.range(0, candidates).filter(i -> named[i] == most).toArray();
    int header = Arrays.stream(best).filter(this::isWide).findFirst().orElse(best[0]);
    if (most > 0) {
      return header;
    }
    int later =
        IntStream.range(header + 1, candidates)
            .filter(i -> supersedes(i, header))
            .findFirst()
            .orElse(header);
    return later > 0 && looksLikeData(later) && isShortHeader(later - 1) ? later - 1 : later;
  }

  /** Whether a row has numbers or dates, in the same places as the next row if there is one. */
  boolean looksLikeData(int row) {
    return hasValues(row) && (row + 1 == rows.size() || values(row).equals(values(row + 1)));
  }

  boolean hasRoom(int row) {
    return rows.get(row).size() >= usualWidthBelow(row);
  }

  private boolean isWide(int row) {
    return width(row) >= usualWidthBelow(row);
  }

  /** The median, which neither a further title nor one long row can sway. */
  private int usualWidthBelow(int row) {
    int[] widths = below(row).map(this::width).filter(width -> width > 1).sorted().toArray();
    return widths.length == 0 ? 1 : widths[(widths.length - 1) / 2];
  }

  /** A title may be wide, or hold a number. Then a row of text follows before the data begins. */
  private boolean supersedes(int row, int earlier) {
    return !hasValues(row)
        && row + 1 < rows.size()
        && hasValues(row + 1)
        && isWide(row)
        && (hasValues(earlier) || width(row) > width(earlier))
        && width(row) <= rows.get(row + 1).size()
        && IntStream.range(earlier + 1, row).noneMatch(i -> values(i).equals(values(row + 1)))
        && (width(row) > width(earlier) || !values(earlier).equals(values(row + 1)));
  }

  /** A header may lack a cell, or end in an empty one. A title is mostly padding. */
  private boolean isShortHeader(int row) {
    long filled = kinds.get(row).stream().filter(kind -> kind != CellKind.EMPTY).count();
    return !hasValues(row) && rows.get(row).size() > 1 && 2 * filled >= rows.get(row).size();
  }

  private IntStream below(int row) {
    return IntStream.range(row + 1, Math.min(kinds.size(), row + 1 + ROWS_COMPARED));
  }

  /** The cells up to the last that is not empty. */
  int width(int row) {
    int width = kinds.get(row).size();
    while (kinds.get(row).get(width - 1) == CellKind.EMPTY) {
      width--;
    }
    return width;
  }

  boolean hasValues(int row) {
    return !values(row).isEmpty();
  }

  private BitSet values(int row) {
    BitSet columns = new BitSet();
    for (int i = 0; i < kinds.get(row).size(); i++) {
      columns.set(i, kinds.get(row).get(i).isValue());
    }
    return columns;
  }
}
