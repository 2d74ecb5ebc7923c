package dev.stackyard.compiler.optimize;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Drops operations and tests that cannot change anything. */
final class Identities implements Rewrite {
  @Override
  public @Nullable Value apply(Operation operation, List<Value> operands, Graph graph) {
    Value first = operands.get(0);
    Value last = operands.get(operands.size() - 1);
    return switch (operation) {
      // Plus zero is not an identity: it turns -0 into 0.
      case ADD -> first.is(-0.0) ? same(last, graph) : last.is(-0.0) ? same(first, graph) : null;
      case SUBTRACT -> last.is(0) ? same(first, graph) : null;
      case MULTIPLY -> first.is(1) ? same(last, graph) : last.is(1) ? same(first, graph) : null;
      case DIVIDE, DIVIDE_OR_ZERO -> last.is(1) ? same(first, graph) : null;
      case NOT_EQUAL -> last.is(0) && isComparison(graph.operationOf(first)) ? first : null;
      case SELECT ->
          first instanceof Constant known
              ? operands.get(known.value() != 0 ? 1 : 2)
              : last.equals(operands.get(1)) ? last : null;
      default -> null;
    };
  }

  /** Even these operations turn a label into a NaN, so the value must be known to be a number. */
  private static @Nullable Value same(Value value, Graph graph) {
    Operation source = graph.operationOf(value);
    return source != null && source.quietsLabels() ? value : null;
  }

  private static boolean isComparison(@Nullable Operation operation) {
    return operation != null && operation.isComparison();
  }
}
