package dev.stackyard.compiler.optimize;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Drops the zero test of a constant divisor, and replaces the division with a multiplication.
 * Without fast math, the divisor must be a power of two.
 */
final class ConstantDivisors implements Rewrite {
  private final boolean mayRound;

  ConstantDivisors(boolean mayRound) {
    this.mayRound = mayRound;
  }

  @Override
  public @Nullable Value apply(Operation operation, List<Value> operands, Graph graph) {
    if ((operation != Operation.DIVIDE && operation != Operation.DIVIDE_OR_ZERO)
        || !(operands.get(1) instanceof Constant divisor)
        || divisor.value() == 0) {
      return null;
    }
    double size = Math.abs(divisor.value());
    boolean powerOfTwo = size == Math.scalb(1.0, Math.getExponent(size));
    return (powerOfTwo || mayRound) && size > 0x1p-1022 && size < 0x1p1022
        ? graph.compute(Operation.MULTIPLY, operands.get(0), new Constant(1 / divisor.value()))
        : graph.compute(Operation.DIVIDE, operands.get(0), divisor);
  }
}
