package dev.stackyard.compiler.cli.table;

import java.nio.charset.Charset;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The options that override what is detected in a file.
 *
 * @param headerLine 0 to find the header
 * @param missing what cells hold in place of a value, besides nothing
 */
public record TableOptions(
    @Nullable Character separator,
    @Nullable Character decimalMark,
    long headerLine,
    @Nullable Charset encoding,
    Set<String> missing,
    boolean trustsQuotes) {
  /** Puts a text into the form in which cells are compared. */
  public static String asCell(String text) {
    return Cells.tidy(text);
  }
}
