package dev.stackyard.compiler.optimize;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fast math: gathers constants, as in (x + 1) + 2, and multiplies small powers out. */
final class Reassociation implements Rewrite {
  @Override
  public @Nullable Value apply(Operation operation, List<Value> operands, Graph graph) {
    Value first = operands.get(0);
    Value last = operands.get(operands.size() - 1);
    return switch (operation) {
      case ADD, MULTIPLY -> gather(operation, first, last, graph);
      case SUBTRACT ->
          last instanceof Constant c
              ? gather(Operation.ADD, first, new Constant(-c.value()), graph)
              : null;
      case CUBE -> graph.compute(Operation.MULTIPLY, graph.compute(Operation.SQUARE, first), first);
      case FOURTH -> graph.compute(Operation.SQUARE, graph.compute(Operation.SQUARE, first));
      default -> null;
    };
  }

  /**
   * Moves a constant to the right operand of the outermost operation, where it can fold with the
   * next.
   */
  private static Value gather(Operation operation, Value a, Value b, Graph graph) {
    if (graph.isCarried(a) || graph.isCarried(b)) {
      return graph.compute(operation, a, b);
    }
    List<Value> variables = new ArrayList<>();
    List<Value> constants = new ArrayList<>();
    for (Value side : List.of(a, b)) {
      boolean splits =
          graph.operationOf(side) == operation && graph.operandsOf(side).get(1) instanceof Constant;
      for (Value part : splits ? graph.operandsOf(side) : List.of(side)) {
        (part instanceof Constant ? constants : variables).add(part);
      }
    }
    if (constants.isEmpty() || variables.isEmpty()) {
      return graph.compute(operation, a, b);
    }
    Constant merged = (Constant) combine(operation, constants, graph);
    boolean leavesRange =
        !Double.isFinite(merged.value())
            || (operation == Operation.MULTIPLY && Math.abs(merged.value()) < Double.MIN_NORMAL);
    return leavesRange
        ? graph.compute(operation, a, b)
        : graph.compute(operation, combine(operation, variables, graph), merged);
  }

  private static Value combine(Operation operation, List<Value> values, Graph graph) {
    return values.size() == 1
        ? values.get(0)
        : graph.compute(operation, values.get(0), values.get(1));
  }
}
