/**
 * Formulas over rows. A {@code RowSource} cuts its input into batches. {@code Table} has each
 * parsed, evaluated and formatted on a worker thread, and writes them in order.
 *
 * <p>The header is the row that names the most inputs, or else the first that is as wide as the
 * data. The decimal mark is taken from the first 2,000 rows. Money with three digits after its mark
 * gets a warning, unless a cell of its column shows the mark, or it is read as thousands and
 * another column shows the same mark. A quoted cell with line breaks is refused if each of its
 * lines would make a whole row, since two stray quotes would look like that.
 */
@NullMarked
package dev.stackyard.compiler.cli.table;

import org.jspecify.annotations.NullMarked;
