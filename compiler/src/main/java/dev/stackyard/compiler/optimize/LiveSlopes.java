package dev.stackyard.compiler.optimize;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Settles while compiling that a slope is live, as a sum is if either part of it is. */
final class LiveSlopes implements Rewrite {
  private static final int MAX_DEPTH = 8;

  @Override
  public @Nullable Value apply(Operation operation, List<Value> operands, Graph graph) {
    return operation == Operation.IS_LIVE && isLive(operands.get(0), graph, MAX_DEPTH)
        ? Constant.ONE
        : null;
  }

  private static boolean isLive(Value slope, Graph graph, int depth) {
    if (slope instanceof Constant) {
      return !slope.is(-0.0);
    }
    return depth > 0
        && graph.operationOf(slope) == Operation.ADD
        && (isLive(graph.operandsOf(slope).get(1), graph, depth - 1)
            || isLive(graph.operandsOf(slope).get(0), graph, depth - 1));
  }
}
