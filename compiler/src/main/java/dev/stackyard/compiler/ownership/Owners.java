package dev.stackyard.compiler.ownership;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.ConstantList;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * Decides where one routine copies a list.
 *
 * <p>A write <i>consumes</i> its list, and so does a return. A list that is still needed is copied
 * there. Any other is moved, and so has to <i>own</i> its array. An owner in turn consumes what it
 * is given, which takes a copy out of a loop and up to a caller. All else <i>borrows</i>. A
 * borrower that would outlast a move becomes an owner too.
 */
final class Owners {
  private final Routine routine;
  private final Map<String, BitSet> consumedParameters;
  private final Liveness liveness;
  private final Aliases aliases;
  private final BitSet owners = new BitSet();

  Owners(Routine routine, Map<String, BitSet> consumedParameters) {
    this.routine = routine;
    this.consumedParameters = consumedParameters;
    liveness = new Liveness(routine);
    aliases = new Aliases(liveness.statements());
  }

  /**
   * Finds the owners, as far as is known what callees consume. Returns whether this routine now
   * consumes more.
   */
  boolean grow() {
    List<Let> statements = liveness.statements();
    for (int known = -1; owners.cardinality() > known; ) {
      known = owners.cardinality();
      for (int i = statements.size() - 1; i >= 0; i--) {
        demandOwners(statements.get(i));
      }
    }
    BitSet parameters = owners.get(0, routine.signature().parameters().size());
    return !routine.isEntry()
        && !parameters.isEmpty()
        && !parameters.equals(consumedParameters.put(routine.signature().name(), parameters));
  }

  private void demandOwners(Let let) {
    List<Value> uses = Liveness.uses(let);
    for (int i = 0; i < uses.size(); i++) {
      if (uses.get(i) instanceof Temp list && consumes(let, i) && !needsCopy(let, i)) {
        owners.set(list.id());
        for (int borrower : aliases.through(list.id(), id -> !owners.get(id))) {
          if (isNeededBeside(let, i, borrower)) {
            owners.set(borrower);
          }
        }
      }
    }
  }

  private boolean consumes(Let let, int operand) {
    if (let.action() instanceof Action.Read || let.action() instanceof Action.Write) {
      return owners.get(Liveness.target(let)) && !liveness.isDeadMove(let);
    }
    ListOperation operation = let.listOperation();
    // The rows of out may be those of an argument, in any order.
    return operation == ListOperation.FILL_MATRIX
        ? operand == 1
        : operation != null
            ? operand == 0 && operation.writes()
            : escapes(let, operand, consumedParameters);
  }

  /** Whether a statement hands its operand's array to another routine for good. */
  static boolean escapes(Let let, int operand, Map<String, BitSet> consumedParameters) {
    Action action = let.action();
    Signature callee =
        action instanceof Action.Call call
            ? call.callee()
            : action instanceof Action.Forward forward ? forward.callee() : null;
    return let.operands().get(operand).type().isList()
        && (callee != null
            ? consumedParameters.getOrDefault(callee.name(), new BitSet()).get(operand)
            : action instanceof Action.Return
                || action instanceof Action.ArrayWrite
                || action instanceof Action.Argument);
  }

  private boolean needsCopy(Let let, int operand) {
    Value list = Liveness.uses(let).get(operand);
    ListOperation operation = let.listOperation();
    if (operation != null && operation.takesSpare()) {
      // Recycling has shown that any later reads of the spare are safe.
      return false;
    }
    if (!(list instanceof Temp temp)) {
      return ((ConstantList) list).table().length() > 0;
    }
    return (routine.isEntry() && temp.id() < routine.signature().parameters().size())
        || isNeededBeside(let, operand, temp.id());
  }

  /** Whether a list is needed after a statement, or by another of its operands. */
  private boolean isNeededBeside(Let let, int operand, int id) {
    for (int i = 0; i < let.operands().size(); i++) {
      if (i != operand
          && let.operands().get(i) instanceof Temp other
          && other.id() == id
          && (i > operand || !consumes(let, i))) {
        return true;
      }
    }
    return id != Liveness.target(let) && liveness.isNeededAfter(let, id);
  }

  Routine withCopies() {
    Edits edits = new Edits(routine);
    for (Let let : Work.over(liveness.statements())) {
      boolean isRead = let.action() instanceof Action.Read;
      boolean isRow = let.listOperation() != null && Aliases.isView(let);
      if (isRead
          ? consumes(let, 0) && needsCopy(let, 0)
          : isRow && owners.get(Liveness.target(let))) {
        Temp result = requireNonNull(let.result());
        Temp borrowed = edits.before(let, result.type(), let.action(), let.operands());
        edits.replace(
            let, new Let(result, edits.action(let, copyOf(result)), List.of(borrowed), let.line()));
      } else {
        List<Value> operands = new ArrayList<>(let.operands());
        for (int i = 0; i < operands.size(); i++) {
          if (consumes(let, i) && needsCopy(let, i)) {
            operands.set(i, edits.before(let, copyOf(operands.get(i)), operands.get(i)));
          }
        }
        edits.replace(let, let.with(operands, List.of()));
      }
    }
    return edits.apply();
  }

  private static ListOperation copyOf(Value list) {
    return list.type() == ValueType.LIST ? ListOperation.COPY : ListOperation.COPY_MATRIX;
  }
}
