package dev.stackyard.compiler.metering;

import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.CellUses;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.RoutineWriter;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.ownership.Liveness;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Counts the elements of the lists that a routine needs at some point. Its caller counts those that
 * it was given.
 */
final class Holdings {
  private final Liveness liveness;
  private final RoutineWriter code;
  private final Set<Integer> cells;

  /** The lists that are given, or are a part of another. */
  private final BitSet borrowed = new BitSet();

  Holdings(Routine routine, RoutineWriter code) {
    this.liveness = new Liveness(routine);
    this.code = code;
    this.cells = CellUses.in(routine.body()).cells();
    borrowed.set(0, routine.signature().parameters().size());
    Statement.walk(
        routine.body(),
        statement -> {
          if (statement instanceof Let let && let.result() != null && isBorrowed(let)) {
            borrowed.set(let.result().id());
          }
        });
  }

  private static boolean isBorrowed(Let let) {
    ListOperation operation = let.listOperation();
    return let.action() instanceof Action.ArrayRead
        || (operation != null
            && (operation.readsRow()
                || operation.takesFrame()
                || operation == ListOperation.UNLESS_SAME));
  }

  /** Writes code for the elements that are held while a statement runs, apart from its result. */
  Value during(Let let, Span site) {
    Set<Value> lists = new LinkedHashSet<>(liveness.neededAfter(let));
    lists.remove(let.result());
    if (let.action() instanceof Action.Call) {
      let.operands().stream()
          .filter(operand -> operand instanceof Temp && operand.type().isList())
          .forEach(lists::add);
    }
    Work.spend(20L * lists.size());
    Value total = Constant.ZERO;
    for (Value list : lists) {
      int id = ((Temp) list).id();
      if (!borrowed.get(id)) {
        Value size =
            sizeOf(
                cells.contains(id) ? code.value(list.type(), new Action.Read(id), List.of()) : list,
                site,
                code);
        total = total.is(0) ? size : code.compute(Operation.ADD, total, size);
      }
    }
    return total;
  }

  /** An empty row takes memory too. */
  static Value sizeOf(Value list, Span site, RoutineWriter code) {
    Function<ListOperation, Value> measure =
        operation -> code.value(new Action.OnList(operation, site), List.of(list));
    return list.type() == ValueType.LIST
        ? measure.apply(ListOperation.LENGTH)
        : sizeOf(measure.apply(ListOperation.ROWS), measure.apply(ListOperation.COLUMNS), code);
  }

  static Value sizeOf(Value rows, Value columns, RoutineWriter code) {
    return code.compute(Operation.MULTIPLY, rows, code.compute(Operation.MAX, columns, 1));
  }
}
