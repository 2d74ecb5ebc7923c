package dev.stackyard.compiler.optimize;

import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Removes computations, cells and branches on which no effect depends. */
public final class DeadCode {
  /** For each temporary or cell, the statements that give it a value. */
  private final List<@Nullable Assignment> sources;

  private final BitSet live = new BitSet();
  private final Deque<Statement> unvisited = new ArrayDeque<>();

  private boolean droppedBranch;

  private record Assignment(Let let, @Nullable Assignment next) {}

  private DeadCode(Routine routine) {
    sources = new ArrayList<>(Collections.nCopies(routine.ids(), null));
    Statement.walk(routine.body(), this::classify);
    while (!unvisited.isEmpty()) {
      visit(unvisited.pop());
    }
  }

  public static Routine apply(Routine routine) {
    DeadCode pass = new DeadCode(routine);
    Routine swept = routine.with(pass.sweep(routine.body()), routine.ids());
    // Dropping a branch can leave its condition unused, which takes another sweep.
    return pass.droppedBranch
        ? swept.with(new DeadCode(swept).sweep(swept.body()), routine.ids())
        : swept;
  }

  private void classify(Statement statement) {
    int target = target(statement);
    if (target < 0) {
      unvisited.push(statement);
    } else {
      sources.set(target, new Assignment((Let) statement, sources.get(target)));
    }
  }

  /** Returns the id that a statement exists only to assign, or -1 if it has to stay anyway. */
  private static int target(Statement statement) {
    if (!(statement instanceof Let let)) {
      return -1;
    }
    Action action = let.action();
    if (action instanceof Action.Write write) {
      return write.cell();
    }
    boolean onlyReads =
        action.isPure()
            || (action instanceof Action.OnList onList && onList.operation().isRemovable())
            || (action instanceof Action.Indexed indexed
                && indexed.access().operation().isRemovable())
            || action instanceof Action.Read
            || action instanceof Action.Result
            || action instanceof Action.ArrayRead
            || (action instanceof Action.Use use && use.service().onlyReads());
    return onlyReads && let.result() != null ? let.result().id() : -1;
  }

  private void visit(Statement statement) {
    for (Value operand : statement.operands()) {
      if (operand instanceof Temp temp) {
        need(temp.id());
      }
    }
    if (statement instanceof Let let && let.action() instanceof Action.Read read) {
      need(read.cell());
    }
  }

  private void need(int id) {
    if (!live.get(id)) {
      live.set(id);
      for (Assignment source = sources.get(id); source != null; source = source.next()) {
        unvisited.push(source.let());
      }
    }
  }

  private List<Statement> sweep(List<Statement> block) {
    List<Statement> kept = new ArrayList<>(block.size());
    for (Statement statement : Work.over(block)) {
      Statement swept = statement instanceof Let ? statement : statement.mapBlocks(this::sweep);
      if (swept instanceof If branch && branch.then().isEmpty() && branch.otherwise().isEmpty()) {
        droppedBranch = true;
      } else if (isNeeded(swept)) {
        kept.add(swept);
      }
    }
    return kept;
  }

  private boolean isNeeded(Statement statement) {
    int target = target(statement);
    return target < 0 || live.get(target);
  }
}
