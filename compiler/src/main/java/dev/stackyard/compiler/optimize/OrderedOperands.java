package dev.stackyard.compiler.optimize;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import java.util.List;

/**
 * Writes each sum and product of two temporaries as a multiply-add with the same bits. When the JIT
 * unrolls a loop it may swap such operands in some copies only, and then it cannot vectorise them.
 * It leaves a multiply-add's operands in order.
 */
public final class OrderedOperands {
  private OrderedOperands() {}

  /** Takes a flat routine. */
  public static Routine apply(Routine flat) {
    return flat.with(
        flat.body().stream().<Statement>map(statement -> order((Let) statement)).toList(),
        flat.ids());
  }

  /** Returns any other statement as it is. */
  public static Let order(Let let) {
    List<Value> in = let.operands();
    boolean isSum = let.operation() == Operation.ADD;
    if (!(isSum || let.operation() == Operation.MULTIPLY)
        || in.stream().anyMatch(Constant.class::isInstance)) {
      return let;
    }
    List<Value> operands =
        isSum
            ? List.of(in.get(0), new Constant(1), in.get(1))
            : List.of(in.get(0), in.get(1), new Constant(-0.0));
    return new Let(let.result(), new Action.Compute(Operation.MULTIPLY_ADD), operands, let.line());
  }
}
