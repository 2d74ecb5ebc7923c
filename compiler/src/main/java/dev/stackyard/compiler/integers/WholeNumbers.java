package dev.stackyard.compiler.integers;

import dev.stackyard.compiler.integers.Plan.Aim;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.CellUses;
import dev.stackyard.compiler.ir.value.Line;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.RoutineWriter;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Attempt;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.optimize.DeadCode;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the regions. A routine is one, and falls back on a second routine that keeps the doubles.
 * A loop that cannot be guarded within that is another, and falls back on its own copy. Writes must
 * be in place by now.
 */
public final class WholeNumbers {
  /** Longer code is split into many methods, and only its loops become regions. */
  private static final int MOST_STATEMENTS = 4_000;

  private int fallbacks;

  /** Returns the routines, each followed by its fallback if it has one. */
  public List<Routine> apply(List<Routine> batch) {
    List<Routine> output = new ArrayList<>();
    for (Routine routine : batch) {
      if (routine.role() == Routine.Role.ROW_LOOP || !mayGain(routine.body(), false)) {
        output.add(routine);
      } else {
        output.addAll(translate(routine));
      }
    }
    return output;
  }

  private static boolean mayGain(List<Statement> block, boolean isInLoop) {
    for (Statement statement : Work.over(block)) {
      if (Uses.isArithmetic(statement) || (isInLoop && Uses.indexOf(statement) != null)) {
        return true;
      }
      for (List<Statement> inner : statement.blocks()) {
        if (mayGain(inner, isInLoop || statement instanceof Repeat)) {
          return true;
        }
      }
    }
    return false;
  }

  private List<Routine> translate(Routine routine) {
    RoutineWriter code = new RoutineWriter(routine.ids());
    // A fallback would deepen a recursion, and could not borrow the same machine.
    Result fast =
        body(
            routine,
            routine.recursion() == null && !routine.borrowsMachine(),
            Aim.ARITHMETIC,
            code);
    if (!fast.hasGuards) {
      return List.of(DeadCode.apply(routine.with(fast.statements, code.ids())));
    }
    Signature signature =
        routine.signature().named(routine.signature().name() + "$onDoubles" + fallbacks++);
    List<Statement> attempt = code.nested(() -> attempt(fast.statements, signature, code));
    RoutineWriter other = new RoutineWriter(routine.ids());
    List<Statement> slow =
        fast.isBold ? body(routine, false, Aim.INDEXES, other).statements : routine.body();
    return List.of(
        DeadCode.apply(routine.with(attempt, code.ids())),
        DeadCode.apply(
            new Routine(
                signature,
                Routine.Role.INTERNAL,
                routine.source(),
                slow,
                other.ids(),
                null,
                routine.hasLists(),
                routine.parameterNames())));
  }

  private static void attempt(List<Statement> fast, Signature fallback, RoutineWriter code) {
    Let end = (Let) fast.get(fast.size() - 1);
    Action call = fallback.takesArray() ? new Action.Forward(fallback) : new Action.Call(fallback);
    List<Value> parameters =
        IntStream.range(0, fallback.parameters().size())
            .<Value>mapToObj(id -> new Temp(id, fallback.declared().type(id)))
            .toList();
    List<Statement> body = new ArrayList<>(fast.subList(0, fast.size() - 1));
    if (end.operands().isEmpty()) {
      code.add(new Attempt(body, code.nested(() -> code.perform(call, parameters))));
      code.add(end);
      return;
    }
    Temp cell = code.temp(end.operands().get(0).type());
    body.add(new Let(null, new Action.Write(cell.id()), end.operands(), Line.NONE));
    code.add(
        new Attempt(
            body,
            code.nested(() -> code.write(cell.id(), code.value(cell.type(), call, parameters)))));
    code.add(
        end.with(
            List.of(code.value(cell.type(), new Action.Read(cell.id()), List.of())), List.of()));
  }

  private record Result(List<Statement> statements, boolean hasGuards, boolean isBold) {}

  private static Result body(Routine routine, boolean mayRestart, Aim aim, RoutineWriter code) {
    if (isShort(routine.body())) {
      return translate(new Region(routine.body(), mayRestart, Set.of()), null, aim, code);
    }
    return new Result(
        loopsOf(routine.body(), CellUses.in(routine.body()), aim, code), false, false);
  }

  private static List<Statement> loopsOf(
      List<Statement> block, CellUses all, Aim aim, RoutineWriter code) {
    return code.nested(
        () -> {
          for (Statement statement : Work.over(block)) {
            if (statement instanceof Repeat loop
                && isShort(loop.body())
                && mayGain(loop.body(), true)) {
              loop(loop, all, aim, code);
            } else {
              code.add(statement.mapBlocks(inner -> loopsOf(inner, all, aim, code)));
            }
          }
        });
  }

  private static void loop(Repeat loop, CellUses all, Aim aim, RoutineWriter code) {
    LoopCopy copy = LoopCopy.of(loop, all, code);
    Result fast =
        translate(new Region(copy.statements(), true, copy.outerCells()), copy.loop(), aim, code);
    if (fast.hasGuards) {
      code.add(
          new Attempt(
              fast.statements,
              fast.isBold ? code.nested(() -> loop(loop, all, Aim.INDEXES, code)) : List.of(loop)));
    } else {
      fast.statements.forEach(code::add);
    }
  }

  private static Result translate(
      Region region, @Nullable Repeat root, Aim aim, RoutineWriter code) {
    Plan plan = Plan.of(region, aim, root);
    CellUses all = CellUses.in(region.body());
    return new Result(
        new Translation(region, plan, code, inner -> loop(inner, all, aim, code)).write(),
        plan.hasGuards(),
        plan.isBold());
  }

  private static boolean isShort(List<Statement> code) {
    return Statement.flatten(code).size() <= MOST_STATEMENTS;
  }
}
