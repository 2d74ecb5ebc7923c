package dev.stackyard.compiler.optimize;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Uses the fact that a list's length is a whole number, to shorten the start of a loop over it. */
final class ListLengths implements Rewrite {
  @Override
  public @Nullable Value apply(Operation operation, List<Value> operands, Graph graph) {
    Value first = operands.get(0);
    Value last = operands.get(operands.size() - 1);
    if (!graph.isLength(last)) {
      return null;
    }
    return switch (operation) {
      case RANGE_COUNT -> first.is(1) ? last : null;
      case SUBTRACT -> first.equals(last) ? Constant.ZERO : null;
      case IS_NAN -> Constant.ZERO;
      default -> null;
    };
  }
}
