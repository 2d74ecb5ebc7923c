package dev.stackyard.compiler.cli.table;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * Lines cells up for a terminal. A column widens when a later block needs that, but never narrows.
 */
final class Aligner {
  private final List<Integer> widths = new ArrayList<>();

  String align(String lines) {
    List<String[]> rows = lines.lines().map(line -> line.split(Style.ALIGNED, -1)).toList();
    for (String[] row : rows) {
      // A title would stretch the first column.
      for (int i = 0; i < row.length && row.length > 1; i++) {
        if (i == widths.size()) {
          widths.add(0);
        }
        widths.set(i, Math.max(widths.get(i), width(row[i])));
      }
    }
    StringBuilder out = new StringBuilder();
    for (String[] row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int i = 0; i < row.length; i++) {
        line.add(" ".repeat(row.length > 1 ? widths.get(i) - width(row[i]) : 0) + row[i]);
      }
      out.append(line.toString().stripTrailing()).append('\n');
    }
    return out.toString();
  }

  private static int width(String cell) {
    return cell.codePointCount(0, cell.length());
  }
}
