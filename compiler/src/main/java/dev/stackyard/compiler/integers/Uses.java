package dev.stackyard.compiler.integers;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import org.jspecify.annotations.Nullable;

/** The statements that gain from integers. */
final class Uses {
  private Uses() {}

  static boolean needsWholes(Operation operation) {
    return switch (operation) {
      case MOD, FLOOR_MOD, FLOOR_DIVIDE, BIT_AND, BIT_OR, BIT_XOR, SHIFT_LEFT, SHIFT_RIGHT -> true;
      default -> false;
    };
  }

  static boolean counts(@Nullable Operation operation) {
    return operation == Operation.RANGE_COUNT || operation == Operation.RANGE_COUNT_BY;
  }

  static boolean rounds(@Nullable Operation operation) {
    return operation == Operation.FLOOR
        || operation == Operation.CEIL
        || operation == Operation.ROUND
        || operation == Operation.TRUNCATE;
  }

  /** The remainder by 1 is there to find a fraction. */
  static boolean isArithmetic(Statement statement) {
    return statement instanceof Let let
        && let.action() instanceof Action.Compute compute
        && needsWholes(compute.operation())
        && !(compute.operation() == Operation.MOD && let.operands().get(1).is(1));
  }

  /** Returns null unless the statement reads or writes at an index. */
  static @Nullable Value indexOf(Statement statement) {
    if (!(statement instanceof Let let && let.action() instanceof Action.OnList access)) {
      return null;
    }
    return switch (access.operation()) {
      case ELEMENT, VALID_ELEMENT, ROW, ROW_OR_EMPTY, SET, SET_VALID -> let.operands().get(1);
      default -> null;
    };
  }

  /** Returns the flag of a branch or a check, or null. */
  static @Nullable Value conditionOf(Statement statement) {
    Service service = statement.service();
    return statement instanceof If || (service != null && service.checks())
        ? statement.operands().get(0)
        : null;
  }
}
