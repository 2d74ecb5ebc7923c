package dev.stackyard.compiler.simd;

import dev.stackyard.compiler.exactness.ExactValues;
import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the vectoriser needs to know of the routine around a loop.
 *
 * @param exact the values that must have the scalar code's bits, or null if all must
 * @param rows the lists that are rows of a matrix, fetched before their loops
 */
record LoopFacts(@Nullable ExactValues exact, Set<Value> rows) {
  static LoopFacts of(Routine routine, @Nullable ExactValues exact) {
    Set<Value> rows = new HashSet<>();
    Statement.walk(
        routine.body(),
        statement -> {
          if (statement instanceof Let let && let.listOperation() == ListOperation.ROW_OR_EMPTY) {
            rows.add(let.result());
          }
        });
    return new LoopFacts(exact, rows);
  }

  boolean isExact(Value value) {
    return exact == null || exact.contains(value);
  }

  boolean mayReorder(int cell, Reduction reduction) {
    return exact != null && (reduction.isExactInAnyOrder() || !exact.containsCell(cell));
  }
}
