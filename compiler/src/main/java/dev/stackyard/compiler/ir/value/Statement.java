package dev.stackyard.compiler.ir.value;

import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One step of a routine. */
public sealed interface Statement {
  /** The values that the statement itself uses, not counting those of its blocks. */
  default List<Value> operands() {
    return List.of();
  }

  default List<List<Statement>> blocks() {
    return List.of();
  }

  /** Returns the same statement with other operands and blocks. */
  default Statement with(List<Value> newOperands, List<List<Statement>> newBlocks) {
    return this;
  }

  /** Returns the same statement with each of its blocks changed. */
  default Statement mapBlocks(UnaryOperator<List<Statement>> change) {
    if (blocks().isEmpty()) {
      return this;
    }
    List<List<Statement>> changed = new ArrayList<>();
    for (List<Statement> block : blocks()) {
      changed.add(change.apply(block));
    }
    return with(operands(), changed);
  }

  /** Visits every statement of a block, and of the blocks within, in order. */
  static void walk(List<Statement> block, Consumer<Statement> visitor) {
    for (Statement statement : Work.over(block)) {
      visitor.accept(statement);
      for (List<Statement> inner : statement.blocks()) {
        walk(inner, visitor);
      }
    }
  }

  /** Whether the end of a block can be reached, as far as its last statement shows. */
  static boolean completes(List<Statement> block) {
    Statement last = block.isEmpty() ? null : block.get(block.size() - 1);
    if (last instanceof If || last instanceof Piece) {
      return last.blocks().stream().anyMatch(Statement::completes);
    }
    return !(last instanceof Escape);
  }

  /** Lists what {@link #walk} visits. */
  static List<Statement> flatten(List<Statement> block) {
    List<Statement> all = new ArrayList<>();
    walk(block, all::add);
    return all;
  }

  /** Returns the service that the statement uses, if that is what it does. */
  default @Nullable Service service() {
    return this instanceof Let let && let.action() instanceof Action.Use use ? use.service() : null;
  }

  /** Performs an action, and names its result if it has one. */
  record Let(
      @Nullable Temp result,
      Action action,
      List<Value> operands,
      Line line,
      @Nullable LocalName name)
      implements Statement {
    public Let(@Nullable Temp result, Action action, List<Value> operands, Line line) {
      this(result, action, operands, line, null);
    }

    public Let named(@Nullable LocalName variable) {
      return new Let(result, action, operands, line, variable);
    }

    @Override
    public Let with(List<Value> newOperands, List<List<Statement>> newBlocks) {
      return newOperands.equals(operands) ? this : new Let(result, action, newOperands, line, name);
    }

    /** Whether it touches nothing but temporaries and cells. */
    public boolean isLocal() {
      return action instanceof Action.Compute
          || action instanceof Action.Read
          || action instanceof Action.Write;
    }

    /** Returns the operation on lists that it performs, if that is what it does. */
    public @Nullable ListOperation listOperation() {
      return action instanceof Action.OnList onList ? onList.operation() : null;
    }

    /** Returns the operation that it computes, if that is what it does. */
    public @Nullable Operation operation() {
      return action instanceof Action.Compute compute ? compute.operation() : null;
    }
  }

  record If(Value condition, List<Statement> then, List<Statement> otherwise) implements Statement {
    @Override
    public List<Value> operands() {
      return List.of(condition);
    }

    @Override
    public List<List<Statement>> blocks() {
      return List.of(then, otherwise);
    }

    @Override
    public If with(List<Value> newOperands, List<List<Statement>> newBlocks) {
      return new If(newOperands.get(0), newBlocks.get(0), newBlocks.get(1));
    }
  }

  /**
   * Runs its body {@code count} times, while the counter moves from its first value.
   *
   * @param stride the passes between two polls for interruption
   */
  record Repeat(
      Value first,
      Value count,
      LoopDirection direction,
      Temp counter,
      int stride,
      List<Statement> body,
      Span span,
      @Nullable LocalName counterName)
      implements Statement {
    @Override
    public List<Value> operands() {
      return List.of(first, count);
    }

    @Override
    public List<List<Statement>> blocks() {
      return List.of(body);
    }

    @Override
    public Repeat with(List<Value> newOperands, List<List<Statement>> newBlocks) {
      return new Repeat(
          newOperands.get(0),
          newOperands.get(1),
          direction,
          counter,
          stride,
          newBlocks.get(0),
          span,
          counterName);
    }

    /** The cells that bring values from the pass before. The body starts by reading them. */
    public List<Integer> carriedCells() {
      List<Integer> cells = new ArrayList<>();
      for (Statement statement : body) {
        if (!(statement instanceof Let let && let.action() instanceof Action.Read read)) {
          break;
        }
        cells.add(read.cell());
      }
      return cells;
    }
  }

  /**
   * Runs its body. If that gives up, it runs the fallback, which does the same work from the start.
   */
  record Attempt(List<Statement> body, List<Statement> fallback) implements Statement {
    @Override
    public List<List<Statement>> blocks() {
      return List.of(body, fallback);
    }

    @Override
    public Attempt with(List<Value> newOperands, List<List<Statement>> newBlocks) {
      return new Attempt(newBlocks.get(0), newBlocks.get(1));
    }
  }

  /**
   * Leaves the innermost loop, starts its next pass, or leaves the body of the innermost attempt.
   */
  enum Escape implements Statement {
    BREAK,
    CONTINUE,
    GIVE_UP
  }

  /** A block that gets a JVM method of its own. Only the back end makes these. */
  record Piece(List<Statement> body, int weight) implements Statement {
    @Override
    public List<List<Statement>> blocks() {
      return List.of(body);
    }
  }
}
