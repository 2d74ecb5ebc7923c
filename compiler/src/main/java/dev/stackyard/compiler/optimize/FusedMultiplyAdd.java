package dev.stackyard.compiler.optimize;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fast math: computes a b + c in one instruction, with one rounding. */
final class FusedMultiplyAdd implements Rewrite {
  @Override
  public @Nullable Value apply(Operation operation, List<Value> operands, Graph graph) {
    if (operation != Operation.ADD && operation != Operation.SUBTRACT) {
      return null;
    }
    for (int side = 1; side >= 0; side--) {
      Operation inner = graph.operationOf(operands.get(side));
      Value addend = operands.get(1 - side);
      // A fused add takes longer than a plain one, and a running total waits for it in every pass.
      if ((inner == Operation.MULTIPLY || inner == Operation.SQUARE) && !graph.isCarried(addend)) {
        List<Value> factors = graph.operandsOf(operands.get(side));
        Value factor = factors.get(factors.size() - 1);
        if (operation == Operation.SUBTRACT && side == 1) {
          factor = graph.compute(Operation.NEGATE, factor);
        } else if (operation == Operation.SUBTRACT) {
          addend = graph.compute(Operation.NEGATE, addend);
        }
        return graph.compute(Operation.MULTIPLY_ADD, factors.get(0), factor, addend);
      }
    }
    return null;
  }
}
