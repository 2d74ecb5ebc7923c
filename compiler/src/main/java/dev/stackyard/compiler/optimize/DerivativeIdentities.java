package dev.stackyard.compiler.optimize;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Simplifies the operations that derivatives use, once some of their operands are known. */
final class DerivativeIdentities implements Rewrite {
  @Override
  public @Nullable Value apply(Operation operation, List<Value> operands, Graph graph) {
    Value first = operands.get(0);
    Value last = operands.get(operands.size() - 1);
    if (operation.isComparison() && last.is(0) && graph.operationOf(first) == Operation.GAP) {
      return graph.compute(operation, graph.operandsOf(first).toArray(Value[]::new));
    }
    return switch (operation) {
      case SIDED_GAP -> last.is(0) ? first : null;
      case POWER_SLOPE -> powerSlope(first, operands.get(1), last, graph);
      case SLOPE_BELOW ->
          operands.get(1) instanceof Constant exponent
              ? powerSlope(first, new Constant(exponent.value() - 1), last, graph)
              : null;
      default -> null;
    };
  }

  /** A small power's derivative leaves the range of doubles only if the power does. */
  private static @Nullable Value powerSlope(Value base, Value exponent, Value change, Graph graph) {
    if (exponent.is(0) || exponent.is(1)) {
      return graph.compute(Operation.MULTIPLY, exponent, change);
    } else if (!exponent.is(2) && !exponent.is(3) && !exponent.is(4)) {
      return null;
    }
    Value lower =
        exponent.is(2)
            ? base
            : graph.compute(exponent.is(3) ? Operation.SQUARE : Operation.CUBE, base);
    return graph.compute(
        Operation.MULTIPLY, graph.compute(Operation.MULTIPLY, exponent, lower), change);
  }
}
