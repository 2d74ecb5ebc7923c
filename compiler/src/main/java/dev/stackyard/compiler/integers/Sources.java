package dev.stackyard.compiler.integers;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.integers.Recipe.FromDoubles;
import dev.stackyard.compiler.integers.Recipe.Guarded;
import dev.stackyard.compiler.integers.Recipe.Known;
import dev.stackyard.compiler.ir.IntegerOperation;
import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Table;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.ConstantList;
import dev.stackyard.compiler.ir.value.Value.Temp;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The recipes of whole numbers that are not computed from others. */
final class Sources {
  /** Leaves room to add to a rounded number without another guard. */
  private static final double LARGEST_ROUNDED = 0x1p52;

  private Sources() {}

  /** Takes null where no guard is allowed. */
  static @Nullable Recipe guess(Temp value, @Nullable Wish wish) {
    return wish == null || !wish.mayGuess() || value.type() != ValueType.NUMBER
        ? null
        : new Guarded(
            new FromDoubles(IntegerOperation.CONVERT_IF_WHOLE, List.of(value), Range.LONGS),
            wish.range());
  }

  static @Nullable Recipe ofOperation(Operation operation, Let let, @Nullable Wish wish) {
    List<Value> result = List.of(requireNonNull(let.result()));
    IntegerOperation comparison = IntegerOperation.comparing(operation);
    if (comparison != null) {
      return new FromDoubles(comparison, let.operands(), Range.TRUTH);
    }
    if (operation == Operation.IS_NAN || operation == Operation.IS_FINITE) {
      return new FromDoubles(IntegerOperation.CONVERT, result, Range.TRUTH);
    }
    boolean counts = Uses.counts(operation);
    if (wish == null
        || !wish.mayGuess()
        || !(counts
            || Uses.rounds(operation)
            || operation == Operation.GCD
            || Uses.needsWholes(operation))) {
      return null;
    }
    double size = Math.min(LARGEST_ROUNDED, wish.range().high());
    boolean isRemainder = operation == Operation.MOD || operation == Operation.FLOOR_MOD;
    return isRemainder
        ? null
        : new Guarded(
            new FromDoubles(IntegerOperation.CONVERT_ROUNDED, result, Range.LONGS),
            counts ? Range.of(0, size) : Range.within(size).withMinusZeroIf(true));
  }

  static @Nullable Recipe ofList(
      ListOperation operation,
      Let let,
      Function<Value, @Nullable Known> known,
      @Nullable Wish wish) {
    Temp result = requireNonNull(let.result());
    List<Value> operands = let.operands();
    return switch (operation) {
      case LENGTH, ROWS -> length(IntegerOperation.LENGTH, operands.get(0), wish);
      case COLUMNS, SEGMENT, INDEX_OF_RANK -> length(IntegerOperation.CONVERT, result, wish);
      case EITHER_LENGTH ->
          new RecipeBuilder(false)
              .apply(
                  IntegerOperation.MIN, known.apply(operands.get(0)), known.apply(operands.get(1)));
      case ELEMENT, VALID_ELEMENT ->
          operands.get(0) instanceof ConstantList list
              ? entry(list.table(), result, known.apply(operands.get(1)))
              : guess(result, wish);
      default -> null;
    };
  }

  private static Recipe length(IntegerOperation how, Value from, @Nullable Wish wish) {
    Recipe length = new FromDoubles(how, List.of(from), Range.LENGTHS);
    return wish == null || wish.range().high() >= Range.LENGTHS.high()
        ? length
        : new Guarded(length, Range.of(0, wish.range().high()));
  }

  private static @Nullable Recipe entry(Table table, Temp result, @Nullable Recipe index) {
    Table.Bounds bounds = table.bounds();
    Range range = bounds.areWhole() ? Range.holding(bounds.least(), bounds.greatest()) : null;
    if (range == null) {
      return null;
    }
    range = range.withMinusZeroIf(bounds.hasMinusZero());
    return index == null || range.hasMinusZero()
        ? new FromDoubles(IntegerOperation.CONVERT, List.of(result), range)
        : new Recipe.FromTable(index, range);
  }
}
