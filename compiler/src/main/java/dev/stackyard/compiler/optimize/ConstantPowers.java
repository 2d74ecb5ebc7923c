package dev.stackyard.compiler.optimize;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.runtime.operations.Maths;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Picks, while compiling, the branch that {@link Maths#pow} would take for a common exponent. */
final class ConstantPowers implements Rewrite {
  private static final Map<Double, Operation> SPECIAL_CASES =
      Map.of(
          -1.0, Operation.RECIPROCAL,
          0.5, Operation.POW_HALF,
          2.0, Operation.SQUARE,
          3.0, Operation.CUBE,
          4.0, Operation.FOURTH);

  @Override
  public @Nullable Value apply(Operation operation, List<Value> operands, Graph graph) {
    if (operation == Operation.POW && operands.get(1) instanceof Constant exponent) {
      if (exponent.is(1)) {
        return graph.compute(Operation.MULTIPLY, operands.get(0), exponent);
      }
      Operation specialist = SPECIAL_CASES.get(exponent.value());
      return specialist == null ? null : graph.compute(specialist, operands.get(0));
    }
    return null;
  }
}
