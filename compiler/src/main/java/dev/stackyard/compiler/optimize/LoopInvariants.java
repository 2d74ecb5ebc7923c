package dev.stackyard.compiler.optimize;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Moves operations out of the loops that do not change their operands. Operations cannot fail, so
 * it does no harm if the loop would have left before reaching one.
 */
final class LoopInvariants {
  private LoopInvariants() {}

  static Routine apply(Routine routine) {
    return routine.with(block(routine.body()), routine.ids());
  }

  private static List<Statement> block(List<Statement> block) {
    List<Statement> output = new ArrayList<>(block.size());
    for (Statement original : Work.over(block)) {
      Statement statement =
          original instanceof Let ? original : original.mapBlocks(LoopInvariants::block);
      output.add(
          statement instanceof Repeat loop ? CounterOffsets.apply(hoist(loop, output)) : statement);
    }
    return output;
  }

  private static Repeat hoist(Repeat loop, List<Statement> before) {
    Set<Value> varying = new HashSet<>(Set.of(loop.counter()));
    List<Statement> body = new ArrayList<>();
    Set<Statement> constantReads = readsOfUnchangedCells(loop);
    for (Statement statement : Work.over(loop.body())) {
      if (statement instanceof Let let
          && (cannotFail(let)
              ? Collections.disjoint(varying, let.operands())
              : constantReads.contains(let))) {
        before.add(let);
        continue;
      } else if (statement instanceof Let let && let.result() != null) {
        varying.add(let.result());
      }
      body.add(statement);
    }
    return loop.with(loop.operands(), List.of(body));
  }

  /** Finds the loop-carried cells that the loop only passes on unchanged. */
  private static Set<Statement> readsOfUnchangedCells(Repeat loop) {
    Map<Integer, Let> reads = new HashMap<>();
    List<Integer> cells = loop.carriedCells();
    for (int i = 0; i < cells.size(); i++) {
      Let read = (Let) loop.body().get(i);
      // A list from before the loop would be needed in every pass, and so be copied in each.
      if (!requireNonNull(read.result()).type().isList()) {
        reads.put(cells.get(i), read);
      }
    }
    Statement.walk(
        loop.body(),
        statement -> {
          if (statement instanceof Let let && let.action() instanceof Action.Write write) {
            reads.computeIfPresent(
                write.cell(),
                (cell, read) -> let.operands().get(0).equals(read.result()) ? read : null);
          }
        });
    return new HashSet<>(reads.values());
  }

  private static boolean cannotFail(Let let) {
    return let.operation() != null
        || (let.action() instanceof Action.OnList onList
            && (onList.operation().kind() == ListOperation.Kind.MEASURE
                || onList.operation() == ListOperation.IS_UNORDERED));
  }
}
