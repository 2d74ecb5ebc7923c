package dev.stackyard.compiler.ownership;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Changes to some statements of a routine, which are then made all at once. */
final class Edits {
  private final Routine routine;
  private final IdentityHashMap<Statement, List<Statement>> inserted = new IdentityHashMap<>();
  private final IdentityHashMap<Statement, Statement> replaced = new IdentityHashMap<>();
  private int ids;

  Edits(Routine routine) {
    this.routine = routine;
    this.ids = routine.ids();
  }

  int cell() {
    return ids++;
  }

  void insert(Statement place, Statement added) {
    inserted.computeIfAbsent(place, none -> new ArrayList<>()).add(added);
  }

  /** Computes a value just before a statement. */
  Temp before(Let place, ValueType type, Action action, List<Value> operands) {
    Temp result = new Temp(ids++, type);
    insert(place, new Let(result, action, operands, place.line()));
    return result;
  }

  Temp before(Let place, ListOperation operation, Value... operands) {
    return before(
        place, requireNonNull(operation.result()), action(place, operation), List.of(operands));
  }

  /** An operation that is blamed on a statement's position, or at least on its line. */
  Action action(Let place, ListOperation operation) {
    Source source = routine.source();
    return new Action.OnList(
        operation,
        place.action() instanceof Action.OnList own
            ? own.site()
            : source.span(place.line().number(), 1, 0).orElse(source.start()));
  }

  void replace(Let old, Let replacement) {
    replaced.put(old, replacement);
  }

  /** Lets a statement that makes a new list try a spare array first. */
  void useSpare(Let allocation, Value spare) {
    ListOperation operation = requireNonNull(requireNonNull(allocation.listOperation()).inSpare());
    replace(
        allocation,
        new Let(
            allocation.result(),
            action(allocation, operation),
            List.of(spare, allocation.operands().get(0)),
            allocation.line()));
  }

  Routine apply() {
    return inserted.isEmpty() && replaced.isEmpty()
        ? routine
        : routine.with(block(routine.body()), ids);
  }

  private List<Statement> block(List<Statement> block) {
    List<Statement> output = new ArrayList<>(block.size());
    for (Statement statement : Work.over(block)) {
      output.addAll(inserted.getOrDefault(statement, List.of()));
      output.add(replaced.getOrDefault(statement, statement).mapBlocks(this::block));
    }
    return output;
  }
}
