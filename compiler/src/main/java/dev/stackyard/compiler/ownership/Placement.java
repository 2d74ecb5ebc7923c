package dev.stackyard.compiler.ownership;

import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Work;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Saves allocations. A result is built in the caller's {@code out}, and a list that never leaves
 * its routine is built in an array of the frame.
 */
final class Placement {
  private final Routine routine;
  private final Liveness liveness;
  private final Aliases aliases;
  private final Edits edits;
  private final Set<Integer> escaping = new HashSet<>();

  /**
   * The list that goes into {@code out} at the end, until an allocation has been given that array.
   */
  private int unplacedResult = -1;

  private int scratchLists;

  private Placement(Routine routine, Map<String, BitSet> consumedParameters) {
    this.routine = routine;
    liveness = new Liveness(routine);
    aliases = new Aliases(liveness.statements());
    edits = new Edits(routine);
    for (Let let : Work.over(liveness.statements())) {
      for (int i = 0; i < let.operands().size(); i++) {
        if (let.operands().get(i) instanceof Temp list
            && Owners.escapes(let, i, consumedParameters)) {
          escaping.add(list.id());
        }
      }
      if (let.listOperation() == ListOperation.FILL
          && let.operands().get(1) instanceof Temp result) {
        unplacedResult = result.id();
      }
    }
  }

  static Routine apply(Routine routine, Map<String, BitSet> consumedParameters) {
    Placement pass = new Placement(routine, consumedParameters);
    pass.visit(routine.body(), false);
    return pass.edits.apply();
  }

  private void visit(List<Statement> block, boolean isInLoop) {
    for (Statement statement : Work.over(block)) {
      if (statement instanceof Let let
          && let.action() instanceof Action.OnList onList
          && onList.operation().inSpare() != null) {
        Set<Integer> holders = aliases.of(Liveness.target(let));
        if (!isInLoop
            && holders.contains(unplacedResult)
            && isOnlySource(let, holders)
            && !mayOverlapMatrix(let)) {
          placeInOut(let);
        } else if (Collections.disjoint(holders, escaping)
            && !(isInLoop && outlivesPass(let, holders))) {
          placeInFrame(let, isInLoop);
        }
      }
      statement.blocks().forEach(inner -> visit(inner, isInLoop || statement instanceof Repeat));
    }
  }

  /**
   * If a shorter list could become the result, this one would have overwritten the rest of {@code
   * out}.
   */
  private boolean isOnlySource(Let allocation, Set<Integer> holders) {
    return liveness.statements().stream()
        .filter(let -> !let.equals(allocation) && holders.contains(Liveness.target(let)))
        .allMatch(
            let ->
                Liveness.uses(let).get(0) instanceof Temp source
                    && holders.contains(source.id())
                    && (Aliases.isView(let)
                        || let.listOperation() == ListOperation.SET
                        || let.listOperation() == ListOperation.SET_VALID));
  }

  private boolean outlivesPass(Let allocation, Set<Integer> holders) {
    return (allocation.operands().get(0) instanceof Temp source && holders.contains(source.id()))
        || holders.stream()
            .anyMatch(
                id -> id != Liveness.target(allocation) && liveness.isNeededAfter(allocation, id));
  }

  private void placeInFrame(Let allocation, boolean isInLoop) {
    Value size = allocation.operands().get(0);
    // Each level of a recursion has its own frame, and the thread keeps them all.
    if (routine.recursion() == null || size instanceof Constant) {
      Value length =
          size.type().isList() ? edits.before(allocation, ListOperation.LENGTH, size) : size;
      edits.useSpare(
          allocation,
          edits.before(
              allocation,
              isInLoop ? ListOperation.LOOP_SCRATCH : ListOperation.SCRATCH,
              length,
              new Constant(scratchLists++)));
    }
  }

  /** The caller may pass one array as both {@code out} and an argument. */
  private void placeInOut(Let allocation) {
    List<Statement> body = routine.body();
    int place = body.indexOf(allocation);
    Value spare = new Temp(routine.signature().parameters().size() - 1, ValueType.LIST);
    for (Temp argument : arguments(ValueType.LIST)) {
      Set<Integer> needed = neededAfter(allocation, argument);
      if (!needed.isEmpty()
          && !(place >= 0
              && needed.equals(Set.of(argument.id()))
              && Overwriting.isSafe(allocation, body.subList(place + 1, body.size()), argument))) {
        spare = edits.before(allocation, ListOperation.UNLESS_SAME, spare, argument);
      }
    }
    edits.useSpare(allocation, spare);
    unplacedResult = -1;
  }

  private boolean mayOverlapMatrix(Let allocation) {
    return arguments(ValueType.MATRIX).stream()
        .anyMatch(matrix -> !neededAfter(allocation, matrix).isEmpty());
  }

  private Set<Integer> neededAfter(Let allocation, Temp argument) {
    Set<Integer> needed = aliases.of(argument.id());
    needed.removeIf(id -> !liveness.isNeededAfter(allocation, id));
    return needed;
  }

  private List<Temp> arguments(ValueType type) {
    ParameterList declared = routine.signature().declared();
    return IntStream.range(0, declared.names().size() - 1)
        .filter(i -> declared.type(i) == type)
        .mapToObj(i -> new Temp(i, type))
        .toList();
  }
}
