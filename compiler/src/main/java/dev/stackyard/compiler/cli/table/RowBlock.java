package dev.stackyard.compiler.cli.table;

/** Some rows on their way through: their text, ready to be written, and their numbers by column. */
final class RowBlock {
  static final int CAPACITY = 4_096;

  /** Rows with long texts end a block early, so memory stays bounded. */
  private static final int MAX_CHARS = 1 << 20;

  /** The inputs and then the results. */
  final double[][] values;

  final boolean[][] empty;

  /** Lines, such as blank ones, that are copied without results. */
  final boolean[] verbatim = new boolean[CAPACITY];

  final long[] lineNumbers = new long[CAPACITY];
  final int[] textEnds = new int[CAPACITY];
  final Chars text = new Chars();
  int rows;

  RowBlock(int columns) {
    values = new double[columns][CAPACITY];
    empty = new boolean[columns][CAPACITY];
  }

  boolean isFull() {
    return rows == CAPACITY || text.length > MAX_CHARS;
  }

  void clear() {
    rows = 0;
    text.length = 0;
  }

  /** Completes the row whose text and values have just been put in. */
  void endRow(long lineNumber, boolean isVerbatim) {
    lineNumbers[rows] = lineNumber;
    verbatim[rows] = isVerbatim;
    textEnds[rows++] = text.length;
  }

  /** Appends the rows, each with the columns from {@code firstResult} on. */
  void format(int firstResult, Style style, Chars out) {
    boolean markIsSeparator = style.decimalMark() == style.separator();
    for (int row = 0, start = 0; row < rows; start = textEnds[row++]) {
      out.append(text.array, start, textEnds[row] - start);
      for (int column = firstResult; column < values.length && !verbatim[row]; column++) {
        out.append(style.separator());
        if (!empty[column][row]) {
          out.appendNumber(values[column][row], style.decimalMark(), markIsSeparator);
        }
      }
      out.append(style.lineEnd());
    }
  }
}
