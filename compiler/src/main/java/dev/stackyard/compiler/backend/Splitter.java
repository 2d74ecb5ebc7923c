package dev.stackyard.compiler.backend;

import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Piece;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * Cuts long code into pieces, since HotSpot does not compile a method of more than 8,000 bytes.
 * Weights are upper bounds on a statement's bytes, and so on the constants that it needs.
 */
final class Splitter {
  /** Leaves room for a prologue that moves a hundred parameters into the frame. */
  private static final int METHOD_WEIGHT = 6_800;

  static final int METHOD_BYTES = 8_000;

  /** No heavier routine could fit. */
  private static final int MOST_MEASURED = 40_000;

  private static final int OPERAND_WEIGHT = 6;

  private static final int CONTROL_WEIGHT = 240;
  private static final int PIECE_CALL_WEIGHT = 50;

  private Splitter() {}

  private record Weighed(Statement statement, int weight) {}

  /**
   * Returns a routine's body, with pieces cut out of it until it fits into a method.
   *
   * @param bytes gives the real size of a body as one method
   */
  static Piece split(Routine routine, ToIntFunction<Piece> bytes) {
    List<Statement> body = routine.body();
    if (routine.role() == Routine.Role.ROW_LOOP) {
      // Its row and its buffers are locals, which no piece could reach.
      return new Piece(body, body.stream().mapToInt(statement -> weigh(statement).weight()).sum());
    }
    Piece fitted = fit(body.subList(0, body.size() - 1), METHOD_WEIGHT);
    if (Statement.flatten(fitted.body()).stream().anyMatch(Piece.class::isInstance)) {
      // Weights allow for values in the frame, so a routine that stays whole is far smaller.
      Piece whole = new Piece(body, weightOf(fitted));
      if (whole.weight() <= MOST_MEASURED && bytes.applyAsInt(whole) <= METHOD_BYTES) {
        return whole;
      }
    }
    List<Statement> withReturn = new ArrayList<>(fitted.body());
    withReturn.add(body.get(body.size() - 1));
    return new Piece(withReturn, fitted.weight());
  }

  /** Includes the pieces within it. */
  private static int weightOf(Piece piece) {
    return piece.weight()
        + Statement.flatten(piece.body()).stream()
            .mapToInt(statement -> statement instanceof Piece inner ? inner.weight() : 0)
            .sum();
  }

  private static Piece fit(List<Statement> block, int limit) {
    List<Piece> runs = new ArrayList<>();
    List<Statement> run = new ArrayList<>();
    int weight = 0;
    for (Statement statement : block) {
      Weighed next = weigh(statement);
      if (weight + next.weight() > METHOD_WEIGHT) {
        runs.add(new Piece(run, weight));
        run = new ArrayList<>();
        weight = 0;
      }
      run.add(next.statement());
      weight += next.weight();
    }
    Piece last = new Piece(run, weight);
    if (runs.isEmpty() && weight <= limit) {
      return last;
    }
    runs.add(last);
    return fit(List.copyOf(runs), limit);
  }

  private static Weighed weigh(Statement statement) {
    if (statement instanceof Piece) {
      return new Weighed(statement, PIECE_CALL_WEIGHT);
    } else if (statement instanceof Let let) {
      int texts = let.action() instanceof Action.Use use ? use.texts().size() : 0;
      int overhead = let.operation() == null ? 12 + 3 * texts : 3;
      // A list in the frame needs a cast.
      for (Value operand : let.operands()) {
        overhead += operand.type().isList() ? 3 : 0;
      }
      return new Weighed(let, overhead + OPERAND_WEIGHT * (let.operands().size() + 1));
    }
    int weight = CONTROL_WEIGHT / (statement instanceof Repeat ? 1 : 4);
    List<List<Statement>> blocks = new ArrayList<>();
    for (List<Statement> block : statement.blocks()) {
      Piece fitted = fit(block, (METHOD_WEIGHT - CONTROL_WEIGHT) / statement.blocks().size());
      blocks.add(fitted.body());
      weight += fitted.weight();
    }
    return new Weighed(statement.with(statement.operands(), blocks), weight);
  }
}
