package dev.stackyard.compiler.ir.value;

import dev.stackyard.compiler.ir.Polling;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.source.Work;
import java.util.List;

/** Bounds the steps that lowered code takes between two polls for interruption. */
public final class Cost {
  private Cost() {}

  /** A call counts as a whole {@link Polling#INTERVAL}, since its callee is unknown here. */
  public static long of(List<Statement> block) {
    long cost = 0;
    for (Statement statement : Work.over(block)) {
      long inner = statement.blocks().stream().mapToLong(Cost::of).sum();
      cost += ofItself(statement) + (statement instanceof Repeat ? Polling.loopCost(inner) : inner);
    }
    return cost;
  }

  private static long ofItself(Statement statement) {
    Service service = statement.service();
    if (service != null) {
      return service.cost();
    }
    if (statement instanceof Let let && let.action() instanceof Action.OnList onList) {
      boolean isShort =
          let.operands().size() == 1
              && let.operands().get(0) instanceof Value.Constant length
              && length.value() < 100;
      return isShort ? 1 : onList.operation().cost();
    }
    return statement instanceof Let let && !let.isLocal() ? Polling.INTERVAL : 1;
  }
}
