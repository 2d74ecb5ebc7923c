/**
 * Formulas over rows. A {@code RowSource} fills blocks, {@code Evaluator} adds their results, and a
 * second thread writes them.
 */
@NullMarked
package dev.stackyard.compiler.cli.table;

import org.jspecify.annotations.NullMarked;
