package dev.stackyard.compiler.optimize;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value.Constant;
import java.util.ArrayList;
import java.util.List;

/** Starts a counter at a whole constant, if the loop uses it only to add that constant. */
final class CounterOffsets {
  /** Up to this size, counting from the constant gives exactly the sums. */
  private static final double LARGEST = 0x1p40;

  private CounterOffsets() {}

  static Repeat apply(Repeat loop) {
    if (loop.direction() != LoopDirection.UP || !loop.first().is(0)) {
      return loop;
    }
    List<Statement> users =
        Statement.flatten(loop.body()).stream()
            .filter(statement -> statement.operands().contains(loop.counter()))
            .toList();
    if (users.size() == 1
        && users.get(0) instanceof Let sum
        && sum.operation() == Operation.ADD
        && sum.operands().get(1 - sum.operands().indexOf(loop.counter())) instanceof Constant offset
        && offset.value() == Math.rint(offset.value())
        && Math.abs(offset.value()) <= LARGEST
        && loop.body().contains(sum)) {
      List<Statement> body = new ArrayList<>(loop.body());
      body.remove(sum);
      Constant first = new Constant(offset.value() + 0.0);
      return new Repeat(
          first,
          loop.count(),
          LoopDirection.UP,
          requireNonNull(sum.result()),
          loop.stride(),
          body,
          loop.span(),
          sum.name());
    }
    return loop;
  }
}
