package dev.stackyard.compiler.simd;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.simd.Trace.Accumulator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Loops within loops whose innermost results only feed the outermost loop's reductions. Their lanes
 * need folding just once, after the whole nest.
 *
 * @param totals for each accumulator of the trace, the outermost loop's cell that it ends up in
 */
record Nest(Repeat innermost, Trace trace, List<Integer> totals) {
  private static final int MAX_DEPTH = 4;

  static Optional<Nest> of(Repeat outermost, LoopFacts facts) {
    List<Repeat> loops = new ArrayList<>(List.of(outermost));
    for (Repeat inner = soleInnerLoop(outermost);
        inner != null && loops.size() < MAX_DEPTH;
        inner = soleInnerLoop(inner)) {
      loops.add(0, inner);
    }
    return loops.size() == 1
        ? Optional.empty()
        : Tracer.trace(loops.get(0), facts).flatMap(trace -> of(loops, trace));
  }

  private static Optional<Nest> of(List<Repeat> inwardsOut, Trace trace) {
    if (trace.showsPartials() || trace.accumulators().isEmpty()) {
      return Optional.empty();
    }
    List<Integer> totals = new ArrayList<>();
    for (Accumulator accumulator : trace.accumulators()) {
      Reduction reduction = accumulator.reduction();
      Integer cell = reduction == Reduction.PRODUCT ? null : accumulator.cell();
      for (int i = 1; i < inwardsOut.size() && cell != null; i++) {
        cell = totalOf(cell, reduction, inwardsOut.get(i));
      }
      if (cell == null) {
        return Optional.empty();
      }
      totals.add(cell);
    }
    return Optional.of(new Nest(inwardsOut.get(0), trace, totals));
  }

  /** Everything else in the body must leave the lanes alone. */
  private static @Nullable Repeat soleInnerLoop(Repeat loop) {
    List<Statement> others =
        loop.body().stream()
            .filter(
                statement ->
                    !(statement instanceof Let let
                        && (let.isLocal()
                            || (let.service() != null
                                && (let.service().traps() || let.service() == Service.SPEND)))))
            .toList();
    return others.size() == 1 && others.get(0) instanceof Repeat inner ? inner : null;
  }

  /** Returns the outer loop's cell that takes in the inner loop's, by that reduction alone. */
  private static @Nullable Integer totalOf(int cell, Reduction reduction, Repeat outer) {
    Integer total = destinationOf(cell, reduction, outer);
    if (total == null || !outer.carriedCells().contains(total)) {
      return null;
    }
    // The total either bypasses the inner loop, or is the value that the inner cell starts at.
    Integer next = destinationOf(total, reduction, outer);
    return total.equals(next) || Integer.valueOf(cell).equals(next) ? total : null;
  }

  /** Follows the one read of a cell through a chain of single uses, to the cell that it updates. */
  private static @Nullable Integer destinationOf(int cell, Reduction reduction, Repeat loop) {
    List<Statement> all = Statement.flatten(loop.body());
    List<Statement> next =
        loop.body().stream()
            .filter(
                statement ->
                    statement instanceof Let let && let.action().equals(new Action.Read(cell)))
            .toList();
    @Nullable Value value = null;
    while (next.size() == 1 && next.get(0) instanceof Let let && loop.body().contains(let)) {
      if (let.action() instanceof Action.Write write) {
        return write.cell();
      } else if (value != null && !continues(let, value, reduction)) {
        return null;
      }
      Value result = requireNonNull(let.result());
      next = all.stream().filter(statement -> statement.operands().contains(result)).toList();
      value = result;
    }
    return null;
  }

  private static boolean continues(Let let, Value value, Reduction reduction) {
    Operation operation = let.operation();
    return operation != null
        && Collections.frequency(let.operands(), value) == 1
        && (operation == Operation.AS_NUMBER
            || Reduction.continuedBy(operation, let.operands().indexOf(value)) == reduction);
  }
}
