package dev.stackyard.compiler.integers;

import dev.stackyard.compiler.ir.IntegerOperation;
import dev.stackyard.compiler.ir.value.Value.Constant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts together the recipe of one statement. Each method gives null if an operand is null, or if it
 * needs a guard that is not allowed.
 */
final class RecipeBuilder {
  private static final Range SHIFTS = Range.of(0, 62);

  private final boolean mayGuard;

  RecipeBuilder(boolean mayGuard) {
    this.mayGuard = mayGuard;
  }

  static Recipe constant(double whole) {
    return new Recipe.Known(new Constant(whole), Range.of(whole, whole));
  }

  @Nullable Recipe within(@Nullable Recipe value, Range range) {
    if (value == null || range.contains(value.range())) {
      return value;
    }
    return mayGuard && range.meets(value.range())
        ? new Recipe.Guarded(value, value.range().cutTo(range))
        : null;
  }

  @Nullable Recipe apply(IntegerOperation operation, @Nullable Recipe operand) {
    return operand == null
        ? null
        : new Recipe.Computed(
            operation, List.of(operand), Intervals.of(operation, operand.range(), operand.range()));
  }

  @Nullable Recipe apply(IntegerOperation operation, @Nullable Recipe a, @Nullable Recipe b) {
    if (a == null || b == null) {
      return null;
    }
    Range range = Intervals.of(operation, a.range(), b.range());
    boolean mayOverflow =
        operation == IntegerOperation.MULTIPLY && range.size() >= Range.LONGS.size();
    return within(
        new Recipe.Computed(
            mayOverflow ? IntegerOperation.SATURATED_MULTIPLY : operation, List.of(a, b), range),
        Range.EXACT);
  }

  @Nullable Recipe divide(IntegerOperation operation, @Nullable Recipe a, @Nullable Recipe b) {
    return apply(operation, a, nonZero(b));
  }

  /** Gives up if there is a remainder. */
  @Nullable Recipe divideExactly(@Nullable Recipe a, @Nullable Recipe b) {
    return provided(
        within(divide(IntegerOperation.REMAINDER, a, b), Range.of(0, 0)),
        divide(IntegerOperation.FLOOR_DIVIDE, a, b));
  }

  @Nullable Recipe powerOfTwo(@Nullable Recipe exponent) {
    return apply(IntegerOperation.SHIFT_LEFT, constant(1), within(exponent, SHIFTS));
  }

  @Nullable Recipe shiftRight(@Nullable Recipe a, @Nullable Recipe count) {
    return apply(IntegerOperation.SHIFT_RIGHT, a, within(count, SHIFTS));
  }

  /** The number of values from + i step, up to a bound. */
  @Nullable Recipe count(@Nullable Recipe from, @Nullable Recipe to, @Nullable Recipe step) {
    if (step == null) {
      return null;
    }
    boolean falls = step.range().high() < 0;
    Recipe span =
        falls
            ? apply(IntegerOperation.SUBTRACT, from, to)
            : apply(IntegerOperation.SUBTRACT, to, from);
    Recipe stride = falls ? apply(IntegerOperation.NEGATE, step) : step;
    if (stride != null && stride.range().low() > 0 && !stride.range().isPoint()) {
      return apply(IntegerOperation.COUNT_STEPS, span, stride);
    }
    boolean isUnit = step.range().isPoint() && step.range().size() == 1;
    Recipe steps =
        isUnit ? provided(step, span) : divide(IntegerOperation.FLOOR_DIVIDE, span, stride);
    return apply(
        IntegerOperation.MAX, apply(IntegerOperation.ADD, steps, constant(1)), constant(0));
  }

  private @Nullable Recipe nonZero(@Nullable Recipe divisor) {
    if (divisor == null || !divisor.range().contains(0)) {
      return divisor;
    }
    if (divisor.range().low() == 0) {
      return within(divisor, Range.of(1, Range.EXACT.high()));
    }
    return provided(
        within(apply(IntegerOperation.NOT_EQUAL, divisor, constant(0)), Range.of(1, 1)), divisor);
  }

  private static @Nullable Recipe provided(@Nullable Recipe guard, @Nullable Recipe value) {
    return guard == null || value == null ? null : new Recipe.Provided(guard, value);
  }
}
