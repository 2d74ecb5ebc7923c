package dev.stackyard.compiler.cli.table;

import java.io.IOException;
import java.util.List;

/** Where a table's rows come from. */
interface RowSource {
  List<String> headers();

  /**
   * Says which columns to read as numbers, and how rows are to be written.
   *
   * @return the style of the output
   */
  Style start(List<Integer> columns, boolean aligned, boolean toFile);

  /** The text up to the end of the header's cells. */
  String heading(Style style) throws IOException;

  default boolean hasByteOrderMark() {
    return false;
  }

  /** Adds rows until the block is full, and returns whether there may be more. */
  boolean fill(RowBlock block) throws IOException;

  /** The share of the rows that have been read, or NaN if that is not known. */
  double progress();

  /** Names a row in a message. */
  String position(long lineNumber);
}
