/**
 * Formulas over rows. A {@code RowSource} fills blocks, {@code BlockEvaluator} adds their results,
 * and a second thread writes them.
 */
@NullMarked
package dev.stackyard.compiler.cli.table;

import org.jspecify.annotations.NullMarked;
