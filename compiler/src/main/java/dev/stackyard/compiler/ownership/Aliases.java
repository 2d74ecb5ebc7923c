package dev.stackyard.compiler.ownership;

import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/** Where an array can go from each temporary and cell, in any order of the statements. */
final class Aliases {
  private final Map<Integer, List<Integer>> successors = new HashMap<>();

  /** Takes the statements on lists. A write in place passes its array on, as a move does. */
  Aliases(List<Let> statements) {
    for (Let let : Work.over(statements)) {
      ListOperation operation = let.listOperation();
      if ((isView(let) || (operation != null && operation.writes()))
          && Liveness.uses(let).get(0) instanceof Temp source) {
        successors
            .computeIfAbsent(source.id(), none -> new ArrayList<>())
            .add(Liveness.target(let));
      }
    }
  }

  /** Whether its target is its first operand, or a row of it. */
  static boolean isView(Let let) {
    ListOperation operation = let.listOperation();
    return let.action() instanceof Action.Read
        || let.action() instanceof Action.Write
        || (operation != null && operation.readsRow());
  }

  /** Includes the id itself. */
  Set<Integer> of(int id) {
    return through(id, any -> true);
  }

  /** Follows only the ids that pass a test. */
  Set<Integer> through(int id, IntPredicate test) {
    Set<Integer> reached = new HashSet<>(Set.of(id));
    for (Deque<Integer> unvisited = new ArrayDeque<>(reached); !unvisited.isEmpty(); ) {
      for (int next : successors.getOrDefault(unvisited.pop(), List.of())) {
        Work.spend(2);
        if (test.test(next) && reached.add(next)) {
          unvisited.push(next);
        }
      }
    }
    return reached;
  }
}
