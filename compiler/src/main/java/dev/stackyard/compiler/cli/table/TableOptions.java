package dev.stackyard.compiler.cli.table;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The options that settle what a file leaves open.
 *
 * @param headerLine 0 to find the header
 * @param columns for some inputs, the header to take, or {@code #} and the column's number
 */
public record TableOptions(
    @Nullable Character separator,
    @Nullable Character decimalMark,
    long headerLine,
    Map<String, String> columns) {}
