package dev.stackyard.compiler.simd;

import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.optimize.OrderedOperands;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A short loop of plain arithmetic on the elements at one index needs no blocks, since the JIT
 * vectorises it where it stands.
 */
final class DirectLoops {
  private static final int MOST_OPERATIONS = 24;

  /** In a shorter loop, ordered operands hinder the JIT as often as they help it. */
  private static final int LEAST_ORDERED = 11;

  private DirectLoops() {}

  static boolean suit(Trace trace) {
    Trace.Path path = trace.root();
    return !trace.stores().isEmpty()
        && path.fork() == null
        && path.steps().size() <= MOST_OPERATIONS + trace.stores().size()
        && path.faults().stream()
            .flatMap(fault -> fault.operands().stream())
            .noneMatch(value -> value instanceof Temp temp && temp.id() >= trace.counter().id())
        && !path.inputs().contains(trace.counter())
        && Stream.concat(trace.fetches().stream().map(Trace.Fetch::place), trace.stores().stream())
                .map(Trace.Place::offset)
                .distinct()
                .count()
            == 1
        && path.steps().stream()
            .map(Let::operation)
            .allMatch(operation -> operation == null || operation.isVectorizable());
  }

  /** Orders the operands of the arithmetic on elements. An index keeps its form. */
  static Repeat prepare(Repeat loop) {
    if (loop.body().stream()
            .filter(statement -> statement instanceof Let let && let.operation() != null)
            .count()
        < LEAST_ORDERED) {
      return loop;
    }
    Set<Value> fromElements = new HashSet<>();
    List<Statement> body = new ArrayList<>();
    for (Statement statement : loop.body()) {
      if (statement instanceof Let let
          && (let.listOperation() == ListOperation.ELEMENT
              || !Collections.disjoint(fromElements, let.operands()))) {
        fromElements.add(let.result());
        body.add(fromElements.containsAll(let.operands()) ? OrderedOperands.order(let) : let);
      } else {
        body.add(statement);
      }
    }
    return loop.with(loop.operands(), List.of(body));
  }
}
