/**
 * Formulas over rows. A {@code RowSource} cuts its input into batches. {@code Table} has each
 * parsed, evaluated and formatted on a worker thread, and writes them in order.
 */
@NullMarked
package dev.stackyard.compiler.cli.table;

import org.jspecify.annotations.NullMarked;
