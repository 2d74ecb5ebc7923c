package dev.stackyard.compiler.integers;

import static dev.stackyard.compiler.ir.IntegerOperation.ADD;
import static dev.stackyard.compiler.ir.IntegerOperation.FLOOR_DIVIDE;
import static dev.stackyard.compiler.ir.IntegerOperation.FLOOR_MOD;
import static dev.stackyard.compiler.ir.IntegerOperation.MULTIPLY;
import static dev.stackyard.compiler.ir.IntegerOperation.QUOTIENT;
import static dev.stackyard.compiler.ir.IntegerOperation.REMAINDER;
import static dev.stackyard.compiler.ir.IntegerOperation.SUBTRACT;
import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.integers.Recipe.Known;
import dev.stackyard.compiler.ir.IntegerOperation;
import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Translates one operation on whole doubles into integer arithmetic with the same result. */
final class Arithmetic {
  private final Region region;
  private final Function<Value, @Nullable Known> known;
  private final RecipeBuilder build;

  /** Takes a function that gives null for a value that is not known to be whole. */
  Arithmetic(Region region, Function<Value, @Nullable Known> known, RecipeBuilder build) {
    this.region = region;
    this.known = known;
    this.build = build;
  }

  @Nullable Recipe translate(Operation operation, Let let) {
    Recipe plain = translate(operation, let.operands());
    return plain != null || region.isRounded(requireNonNull(let.result()))
        ? plain
        : exactQuotient(operation, let.operands());
  }

  private @Nullable Recipe translate(Operation operation, List<Value> operands) {
    Value first = operands.get(0);
    Value last = operands.get(operands.size() - 1);
    Recipe a = known.apply(first);
    Recipe b = known.apply(last);
    IntegerOperation comparison = IntegerOperation.comparing(operation);
    if (comparison != null) {
      return build.apply(comparison, a, b);
    }
    return switch (operation) {
      case ADD -> sum(first, last);
      case SUBTRACT -> build.apply(SUBTRACT, a, b);
      case MULTIPLY -> product(first, last);
      case SQUARE -> square(a);

      case NEGATE -> build.apply(IntegerOperation.NEGATE, a);
      case ABS -> build.apply(IntegerOperation.ABS, a);
      case MIN -> build.apply(IntegerOperation.MIN, a, b);
      case MAX -> build.apply(IntegerOperation.MAX, a, b);
      case AS_NUMBER, CEIL, ROUND -> a;
      case FLOOR -> a != null ? a : roundedQuotient(FLOOR_DIVIDE, first);
      case TRUNCATE -> a != null ? a : roundedQuotient(QUOTIENT, first);
      case MOD -> remainder(first, last);
      case FLOOR_DIVIDE -> build.divide(FLOOR_DIVIDE, a, b);
      case FLOOR_MOD -> build.divide(FLOOR_MOD, a, b);
      case BIT_AND -> build.apply(IntegerOperation.AND, a, b);
      case BIT_OR -> build.apply(IntegerOperation.OR, a, b);
      case BIT_XOR -> build.apply(IntegerOperation.XOR, a, b);
      case SHIFT_LEFT -> build.apply(MULTIPLY, a, build.powerOfTwo(b));
      case SHIFT_RIGHT -> build.shiftRight(a, b);
      case POW -> first.is(2) ? build.powerOfTwo(b) : null;
      case RANGE_COUNT -> build.count(a, b, RecipeBuilder.constant(1));
      case RANGE_COUNT_BY -> build.count(a, known.apply(operands.get(1)), b);
      // Both fold, but only once the operand has passed its guards.
      case IS_NAN, IS_LABEL ->
          build.apply(IntegerOperation.GREATER, a, RecipeBuilder.constant(Range.EXACT.high()));
      case IS_FINITE ->
          build.apply(
              IntegerOperation.LESS_OR_EQUAL, a, RecipeBuilder.constant(Range.EXACT.high()));
      default -> null;
    };
  }

  private @Nullable Recipe square(@Nullable Recipe a) {
    Recipe size = build.apply(IntegerOperation.ABS, a);
    return build.apply(MULTIPLY, size, size);
  }

  /** A loop's variable is its start plus a distance, and lies between the loop's bounds. */
  private @Nullable Recipe sum(Value start, Value distance) {
    List<Value> factors = region.operandsOf(distance, Operation.MULTIPLY);
    Bounds bounds =
        factors.isEmpty()
            ? boundsOf(distance, Constant.ONE)
            : boundsOf(factors.get(0), factors.get(1));
    return bounds != null && bounds.from.value().equals(start)
        ? bounded(ADD, start, distance, bounds, bounds.values())
        : build.apply(ADD, known.apply(start), known.apply(distance));
  }

  private @Nullable Recipe product(Value a, Value b) {
    Bounds bounds = boundsOf(a, b);
    return bounds != null
        ? bounded(MULTIPLY, a, b, bounds, bounds.distances())
        : build.apply(MULTIPLY, known.apply(a), known.apply(b));
  }

  private @Nullable Recipe bounded(
      IntegerOperation operation, Value first, Value second, Bounds bounds, Range bound) {
    Recipe a = known.apply(first);
    Recipe b = known.apply(second);
    if (a == null || b == null) {
      return null;
    }
    Range range = Intervals.of(operation, a.range(), b.range());
    return range.meets(bound)
        ? new Recipe.Provided(
            bounds.from,
            new Recipe.Provided(
                bounds.to, new Recipe.Computed(operation, List.of(a, b), range.cutTo(bound))))
        : build.apply(operation, a, b);
  }

  /** The bounds of a loop's variable. */
  private record Bounds(Known from, Known to, boolean rises) {
    Range values() {
      return rises
          ? Range.of(from.range().low(), to.range().high())
          : Range.of(to.range().low(), from.range().high());
    }

    /** How far the variable can be from its start. */
    Range distances() {
      double span = values().high() - values().low();
      return rises ? Range.of(0, span) : Range.of(-span, 0);
    }
  }

  /** Returns null unless a counter numbers from 0 the values of a whole range with that step. */
  private @Nullable Bounds boundsOf(Value counter, Value step) {
    Repeat loop = region.loopCountedBy(counter);
    if (loop == null || loop.direction() != LoopDirection.UP || !loop.first().is(0)) {
      return null;
    }
    List<Value> range = region.operandsOf(loop.count(), Operation.RANGE_COUNT_BY);
    if (!step.equals(range.isEmpty() ? Constant.ONE : range.get(2))) {
      return null;
    }
    range = range.isEmpty() ? region.operandsOf(loop.count(), Operation.RANGE_COUNT) : range;
    Known by = known.apply(step);
    Known from = range.isEmpty() ? null : known.apply(range.get(0));
    Known to = range.isEmpty() ? null : known.apply(range.get(1));
    if (by == null || from == null || to == null || by.range().contains(0)) {
      return null;
    }
    Bounds bounds = new Bounds(from, to, by.range().low() > 0);
    return bounds.values().low() <= bounds.values().high()
            && Range.EXACT.contains(bounds.distances())
        ? bounds
        : null;
  }

  /** (x % c + c) % c is the usual way to write the floored remainder. */
  private @Nullable Recipe remainder(Value dividend, Value divisor) {
    List<Value> sum = region.operandsOf(dividend, Operation.ADD);
    List<Value> inner =
        sum.contains(divisor)
            ? region.operandsOf(sum.get(1 - sum.indexOf(divisor)), Operation.MOD)
            : List.of();
    if (!inner.isEmpty()
        && inner.get(1).equals(divisor)
        && divisor instanceof Constant size
        && size.value() > 0
        && Range.EXACT.contains(2 * size.value())) {
      return build.divide(FLOOR_MOD, known.apply(inner.get(0)), known.apply(divisor));
    }
    return build.divide(REMAINDER, known.apply(dividend), known.apply(divisor));
  }

  private @Nullable Recipe roundedQuotient(IntegerOperation rounding, Value quotient) {
    Let let = region.definitionOf(quotient);
    Value divisor = let == null ? null : divisorOf(let.operation(), let.operands());
    return let == null || divisor == null
        ? null
        : build.divide(rounding, known.apply(let.operands().get(0)), known.apply(divisor));
  }

  /**
   * A program that takes the remainder of a division mostly divides where that is 0, unless it
   * rounds.
   */
  private @Nullable Recipe exactQuotient(Operation operation, List<Value> operands) {
    Value dividend = operands.get(0);
    Value divisor = divisorOf(operation, operands);
    List<Value> difference = region.operandsOf(dividend, Operation.SUBTRACT);
    return divisor != null
            && region.takesRemainder(difference.isEmpty() ? dividend : difference.get(0), divisor)
        ? build.divideExactly(known.apply(dividend), known.apply(divisor))
        : null;
  }

  /** A division by a power of two has become a multiplication. */
  private static @Nullable Value divisorOf(@Nullable Operation operation, List<Value> operands) {
    if (operation == Operation.DIVIDE || operation == Operation.DIVIDE_OR_ZERO) {
      return operands.get(1);
    }
    return operation == Operation.MULTIPLY
            && operands.get(1) instanceof Constant factor
            && factor.value() == Math.scalb(1.0, Math.getExponent(factor.value()))
        ? new Constant(1 / factor.value())
        : null;
  }
}
