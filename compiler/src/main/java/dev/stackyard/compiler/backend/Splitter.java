package dev.stackyard.compiler.backend;

import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Piece;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Cuts long code into pieces, since HotSpot does not compile a method of more than 8,000 bytes.
 * Weights are upper bounds on a statement's bytes, and so on the constants that it needs. Real code
 * is far smaller, so heavier pieces are tried first.
 */
final class Splitter {
  /** It always fits, with room for a prologue that moves a hundred parameters into the frame. */
  private static final int SAFE_WEIGHT = 6_800;

  private static final List<Integer> TRIED_WEIGHTS =
      List.of(4 * SAFE_WEIGHT, 3 * SAFE_WEIGHT, 2 * SAFE_WEIGHT);

  /** No heavier routine could be one method. */
  private static final int HEAVIEST_WHOLE = 48_000;

  /** A trial takes as long as the real work, and beyond this fewer pieces gain little. */
  private static final int HEAVIEST_TRIED = 150_000;

  private static final int OPERAND_WEIGHT = 6;

  private static final int CONTROL_WEIGHT = 240;
  private static final int PIECE_CALL_WEIGHT = 50;

  private final int methodWeight;

  private Splitter(int methodWeight) {
    this.methodWeight = methodWeight;
  }

  private record Weighed(Statement statement, int weight) {}

  /**
   * Returns a routine's body, with pieces cut out of it until it fits into a method.
   *
   * @param fits tells from the real sizes whether a body's methods are small enough
   */
  static Piece split(Routine routine, Predicate<Piece> fits) {
    Piece whole = whole(routine);
    // A row loop's row and its buffers are locals, which no piece could reach.
    if (routine.role() == Routine.Role.ROW_LOOP || fitsWhole(whole, fits)) {
      return whole;
    }
    for (int weight : TRIED_WEIGHTS) {
      if (weight < whole.weight() && whole.weight() <= HEAVIEST_TRIED) {
        Piece root = new Splitter(weight).cut(routine.body());
        if (fits.test(root)) {
          return root;
        }
      }
    }
    return new Splitter(SAFE_WEIGHT).cut(routine.body());
  }

  /** Whether code would fit into a method even if each of its values had a local. */
  static boolean hasRoom(Piece code) {
    return code.weight() <= SAFE_WEIGHT;
  }

  static boolean isFarTooHeavy(Routine routine) {
    return whole(routine).weight() > HEAVIEST_WHOLE * 3 / 2;
  }

  static boolean staysWhole(Routine routine, Predicate<Piece> fits) {
    return fitsWhole(whole(routine), fits);
  }

  private static boolean fitsWhole(Piece whole, Predicate<Piece> fits) {
    return hasRoom(whole) || (whole.weight() <= HEAVIEST_WHOLE && fits.test(whole));
  }

  private static Piece whole(Routine routine) {
    int[] weight = {0};
    Statement.walk(routine.body(), statement -> weight[0] += ownWeight(statement));
    return new Piece(routine.body(), weight[0]);
  }

  private Piece cut(List<Statement> body) {
    Piece fitted = fit(body.subList(0, body.size() - 1), methodWeight);
    List<Statement> withReturn = new ArrayList<>(fitted.body());
    withReturn.add(body.get(body.size() - 1));
    return new Piece(withReturn, fitted.weight());
  }

  private Piece fit(List<Statement> block, int limit) {
    List<Piece> runs = new ArrayList<>();
    List<Statement> run = new ArrayList<>();
    int weight = 0;
    for (Statement statement : Work.over(block)) {
      Weighed next = weigh(statement);
      if (weight + next.weight() > methodWeight) {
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

  private Weighed weigh(Statement statement) {
    int weight = ownWeight(statement);
    if (statement instanceof Piece || statement instanceof Let) {
      return new Weighed(statement, weight);
    }
    List<List<Statement>> blocks = new ArrayList<>();
    for (List<Statement> block : statement.blocks()) {
      Piece fitted = fit(block, (methodWeight - CONTROL_WEIGHT) / statement.blocks().size());
      blocks.add(fitted.body());
      weight += fitted.weight();
    }
    return new Weighed(statement.with(statement.operands(), blocks), weight);
  }

  private static int ownWeight(Statement statement) {
    if (!(statement instanceof Let let)) {
      return statement instanceof Piece
          ? PIECE_CALL_WEIGHT
          : CONTROL_WEIGHT / (statement instanceof Repeat ? 1 : 4);
    }
    int texts = let.action() instanceof Action.Use use ? use.texts().size() : 0;
    int overhead = let.operation() == null ? 12 + 3 * texts : 3;
    // A list or an integer in the frame needs a cast.
    for (Value operand : let.operands()) {
      overhead += operand.type() == ValueType.NUMBER ? 0 : 3;
    }
    return overhead + OPERAND_WEIGHT * (let.operands().size() + 1);
  }
}
