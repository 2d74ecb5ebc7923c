package dev.stackyard.compiler.optimize;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Polling;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.CellUses;
import dev.stackyard.compiler.ir.value.Cost;
import dev.stackyard.compiler.ir.value.Line;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Work;
import dev.stackyard.runtime.services.Workspace;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Loop versioning: adds a copy of a loop that makes no calls to the machine. The copy runs if all
 * its inputs are fixed and the stack has room.
 */
final class LoopVersioning {
  private static final int MAX_STATEMENTS = 2_000;

  /** These change neither the machine's inputs nor its stack. */
  private static final Set<Service> HARMLESS =
      EnumSet.of(
          Service.TRAP,
          Service.TRAP_WITH,
          Service.ARITHMETIC_TRAP,
          Service.REQUIRE,
          Service.WARN,
          Service.POLL,
          Service.FIT,
          Service.INPUT,
          Service.INPUT_OR,
          Service.ELEMENT,
          Service.SET_ELEMENT);

  private final boolean fastMath;
  private final Routine routine;
  private @Nullable CellUses allCells;
  private int ids;

  private LoopVersioning(Routine routine, boolean fastMath) {
    this.routine = routine;
    this.ids = routine.ids();
    this.fastMath = fastMath;
  }

  static Routine apply(Routine routine, boolean fastMath) {
    if (!routine.signature().takesMachine() && !routine.borrowsMachine()) {
      return routine;
    }
    LoopVersioning pass = new LoopVersioning(routine, fastMath);
    List<Statement> body = pass.block(routine.body());
    return routine.with(body, pass.ids);
  }

  private List<Statement> block(List<Statement> block) {
    List<Statement> output = new ArrayList<>(block.size());
    for (Statement statement : Work.over(block)) {
      if (statement instanceof Repeat loop && isWorthVersioning(loop)) {
        new Copy(output).version(loop);
      } else {
        output.add(statement.mapBlocks(this::block));
      }
    }
    return output;
  }

  /** A check of the stack's limit costs little, but it would keep a loop from running in SIMD. */
  private boolean isWorthVersioning(Repeat loop) {
    List<Statement> all = Statement.flatten(loop.body());
    return all.size() <= MAX_STATEMENTS
        && all.stream().allMatch(LoopVersioning::isHarmless)
        && all.stream()
            .map(Statement::service)
            .anyMatch(
                service ->
                    service != null
                        && (service.readsInput() || (fastMath && service == Service.FIT)));
  }

  private static boolean isHarmless(Statement statement) {
    Service service = statement.service();
    return service == null
        ? !(statement instanceof Let let) || let.isLocal() || let.action() instanceof Action.OnList
        : HARMLESS.contains(service) || service.count(Workspace.class) > 0;
  }

  /** The second version of one loop. */
  private final class Copy {
    private final List<Statement> before;
    private final List<Statement> hoisted = new ArrayList<>();
    private final Map<Value, Value> renamed = new HashMap<>();
    private final Map<List<?>, Value> inputs = new HashMap<>();
    private final Map<Integer, Integer> localCells = new HashMap<>();
    private Value guard = Constant.ONE;

    Copy(List<Statement> before) {
      this.before = before;
    }

    void version(Repeat loop) {
      allCells = allCells != null ? allCells : CellUses.in(routine.body());
      CellUses own = CellUses.in(loop.body());
      own.cells().forEach(cell -> localCells.put(cell, ids++));
      own.sharedWith(allCells).forEach(localCells::remove);
      hoisted.addAll(copy(List.of(loop)));
      before.add(new If(guard, hoisted, List.of(loop)));
    }

    private List<Statement> copy(List<Statement> block) {
      List<Statement> output = new ArrayList<>();
      for (Statement statement : Work.over(block)) {
        List<Value> operands =
            statement.operands().stream().map(value -> renamed.getOrDefault(value, value)).toList();
        if (statement instanceof Let let) {
          copy(let, operands, output);
        } else if (statement instanceof Repeat loop) {
          Temp counter = rename(loop.counter());
          List<Statement> body = copy(loop.body());
          int stride = Polling.stride(Cost.of(body));
          output.add(
              new Repeat(
                  operands.get(0),
                  operands.get(1),
                  loop.direction(),
                  counter,
                  stride,
                  body,
                  loop.span(),
                  loop.counterName()));
        } else {
          output.add(statement.with(operands, statement.blocks()).mapBlocks(this::copy));
        }
      }
      return output;
    }

    private void copy(Let let, List<Value> operands, List<Statement> output) {
      Temp result = let.result() == null ? null : rename(let.result());
      Let twin =
          new Let(
              result,
              let.action().onCells(cell -> localCells.getOrDefault(cell, cell)),
              operands,
              let.line(),
              let.name());
      if (let.action() instanceof Action.Use use && use.service() == Service.FIT) {
        require(new Action.Use(Service.HAS_ROOM, List.of(), use.site()), operands);
      } else if (let.action() instanceof Action.Use use && use.service().readsInput()) {
        List<?> key = List.of(use.service(), use.texts().get(0), operands);
        if (inputs.putIfAbsent(key, requireNonNull(result)) == null) {
          Service test =
              use.service() == Service.INPUT ? Service.IS_FIXED : Service.IS_FIXED_OR_DEFAULT;
          require(new Action.Use(test, use.texts().subList(0, 1), use.site()), List.of());
          hoisted.add(twin);
        }
        renamed.put(let.result(), inputs.get(key));
      } else {
        output.add(twin);
      }
    }

    private void require(Action test, List<Value> operands) {
      Temp answer = new Temp(ids++);
      Temp all = new Temp(ids++);
      before.add(new Let(answer, test, operands, Line.NONE));
      before.add(
          new Let(all, new Action.Compute(Operation.MULTIPLY), List.of(guard, answer), Line.NONE));
      guard = all;
    }

    private Temp rename(Temp temp) {
      Temp fresh = new Temp(ids++, temp.type());
      renamed.put(temp, fresh);
      return fresh;
    }
  }
}
