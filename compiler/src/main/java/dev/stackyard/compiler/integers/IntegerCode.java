package dev.stackyard.compiler.integers;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.IntegerOperation;
import dev.stackyard.compiler.ir.Unhandled;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Line;
import dev.stackyard.compiler.ir.value.RoutineWriter;
import dev.stackyard.compiler.ir.value.Statement.Escape;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Temp;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes the statements of recipes. */
final class IntegerCode {
  /** Below this size, {@link IntegerOperation#CONVERT_SMALL} is exact. */
  private static final double SMALL = 0x1p51;

  private final RoutineWriter code;
  private final Map<Value, Value> twins = new HashMap<>();

  IntegerCode(RoutineWriter code) {
    this.code = code;
  }

  void bind(Value number, Value integer) {
    twins.put(number, integer);
  }

  /** Takes a recipe that needs nothing of its statement. The result has the type of its range. */
  Value write(Recipe recipe) {
    Range range = recipe.range();
    Value value;
    if (recipe instanceof Recipe.Known known) {
      value =
          known.value() instanceof Temp
              ? requireNonNull(twins.get(known.value()))
              : whole(range.low(), range.type());
    } else if (recipe instanceof Recipe.Computed computed) {
      value = compute(computed);
    } else if (recipe instanceof Recipe.FromDoubles from) {
      value = apply(from.operation(), range.type(), from.operands());
    } else if (recipe instanceof Recipe.Guarded guarded) {
      value = write(guarded.value());
      ifOutside(value, guarded.value().range(), range, () -> code.add(Escape.GIVE_UP));
    } else if (recipe instanceof Recipe.Provided provided) {
      write(provided.guard());
      value = write(provided.value());
    } else {
      throw new Unhandled(recipe);
    }
    return range.isPoint() ? whole(range.low(), range.type()) : as(value, range.type());
  }

  /** Tests only the bounds that the value can pass. */
  void ifOutside(Value value, Range possible, Range wanted, Runnable then) {
    if (possible.low() < wanted.low()) {
      code.when(compare(IntegerOperation.LESS, value, wanted.low()), then);
    }
    if (possible.high() > wanted.high()) {
      code.when(compare(IntegerOperation.GREATER, value, wanted.high()), then);
    }
  }

  Value compare(IntegerOperation comparison, Value value, double bound) {
    return apply(comparison, ValueType.INT, List.of(value, whole(bound, value.type())));
  }

  Value as(Value value, ValueType type) {
    if (value instanceof Value.Whole whole) {
      return new Value.Whole(type == ValueType.INT ? (int) whole.value() : whole.value(), type);
    }
    return value.type() == type ? value : apply(IntegerOperation.CONVERT, type, List.of(value));
  }

  void defineAsDouble(Temp number, Value integer, Range range) {
    Action conversion =
        new Action.OnIntegers(
            range.size() < SMALL ? IntegerOperation.CONVERT_SMALL : IntegerOperation.CONVERT);
    code.add(new Let(number, conversion, List.of(as(integer, ValueType.LONG)), Line.NONE));
  }

  private Value compute(Recipe.Computed computed) {
    IntegerOperation operation = computed.operation();
    List<Value> operands = computed.operands().stream().map(this::write).toList();
    Range first = computed.operands().get(0).range();
    Range last = computed.operands().get(operands.size() - 1).range();
    Range widest =
        operation.isModular() ? computed.range() : computed.range().hull(first).hull(last);
    Value a =
        as(
            operands.get(0),
            operation == IntegerOperation.COUNT_STEPS ? ValueType.LONG : widest.type());
    Value b = operands.get(operands.size() - 1);
    if (operation == IntegerOperation.SHIFT_LEFT || operation == IntegerOperation.SHIFT_RIGHT) {
      return shift(operation, last.high() < Integer.SIZE ? a : as(a, ValueType.LONG), b);
    }
    boolean isFloored =
        operation == IntegerOperation.FLOOR_DIVIDE || operation == IntegerOperation.FLOOR_MOD;
    boolean isRemainder =
        operation == IntegerOperation.REMAINDER || operation == IntegerOperation.FLOOR_MOD;
    boolean divides = isFloored || isRemainder || operation == IntegerOperation.QUOTIENT;
    if (divides
        && (isFloored || first.low() >= 0)
        && b instanceof Value.Whole divisor
        && Long.bitCount(divisor.value()) == 1) {
      return isRemainder
          ? apply(
              IntegerOperation.AND,
              a.type(),
              List.of(a, whole((double) (divisor.value() - 1), a.type())))
          : shift(
              IntegerOperation.SHIFT_RIGHT,
              a,
              whole(Long.numberOfTrailingZeros(divisor.value()), ValueType.INT));
    } else if (isFloored && first.low() >= 0 && last.low() > 0) {
      operation = isRemainder ? IntegerOperation.REMAINDER : IntegerOperation.QUOTIENT;
    }
    return apply(
        operation,
        operation.isComparison() ? ValueType.INT : a.type(),
        operands.size() == 1 ? List.of(a) : List.of(a, as(b, a.type())));
  }

  private Value shift(IntegerOperation direction, Value value, Value count) {
    return apply(direction, value.type(), List.of(value, as(count, ValueType.INT)));
  }

  private Value apply(IntegerOperation operation, ValueType type, List<Value> operands) {
    return code.value(type, new Action.OnIntegers(operation), operands);
  }

  private static Value whole(double value, ValueType type) {
    return new Value.Whole((long) value, type);
  }
}
