package dev.stackyard.compiler.integers;

import dev.stackyard.compiler.ir.IntegerOperation;
import dev.stackyard.compiler.ir.value.Value;
import java.util.List;

/** How to get a number as an integer, and the range that it then has. */
sealed interface Recipe {
  Range range();

  /** Whether it starts from the statement's work on doubles, which therefore stays. */
  default boolean needsDoubles() {
    return this instanceof FromDoubles
        || (this instanceof Guarded guarded && guarded.value().needsDoubles());
  }

  /** A constant, or a temporary that has a recipe of its own. */
  record Known(Value value, Range range) implements Recipe {}

  record Computed(IntegerOperation operation, List<Recipe> operands, Range range)
      implements Recipe {}

  record FromDoubles(IntegerOperation operation, List<Value> operands, Range range)
      implements Recipe {}

  record FromCell(int cell, Range range) implements Recipe {}

  /** The statement reads a constant list of whole numbers. */
  record FromTable(Recipe index, Range range) implements Recipe {}

  record Counter(Recipe first, Recipe count, Range range) implements Recipe {}

  /** Gives up unless the value is in the range. */
  record Guarded(Recipe value, Range range) implements Recipe {}

  /** A value that relies on the guards of another. */
  record Provided(Recipe guard, Recipe value) implements Recipe {
    @Override
    public Range range() {
      return value.range();
    }
  }
}
