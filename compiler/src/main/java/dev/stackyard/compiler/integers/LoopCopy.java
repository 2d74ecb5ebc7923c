package dev.stackyard.compiler.integers;

import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.CellUses;
import dev.stackyard.compiler.ir.value.RoutineWriter;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Temp;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A loop with temporaries and cells of its own. It changes the outer cells only at its end, so it
 * can give up before that.
 */
record LoopCopy(List<Statement> statements, Repeat loop, Set<Integer> outerCells) {
  /** Takes the uses of cells in the code around the loop. */
  static LoopCopy of(Repeat original, CellUses all, RoutineWriter code) {
    CellUses own = CellUses.in(original.body());
    List<Integer> outer = own.sharedWith(all);
    Renaming renaming = new Renaming(code);
    Repeat loop = (Repeat) renaming.copy(original);
    List<Statement> statements =
        code.nested(
            () -> {
              outer.forEach(cell -> move(cell, renaming.cell(cell), own.typeOf(cell), code));
              code.add(loop);
              outer.forEach(cell -> move(renaming.cell(cell), cell, own.typeOf(cell), code));
            });
    return new LoopCopy(statements, loop, Set.copyOf(outer));
  }

  private static void move(int from, int to, ValueType type, RoutineWriter code) {
    code.write(to, code.value(type, new Action.Read(from), List.of()));
  }

  private static final class Renaming {
    private final RoutineWriter code;
    private final Map<Value, Value> temps = new HashMap<>();
    private final Map<Integer, Integer> cells = new HashMap<>();

    Renaming(RoutineWriter code) {
      this.code = code;
    }

    int cell(int original) {
      return cells.computeIfAbsent(original, none -> code.temp().id());
    }

    Statement copy(Statement statement) {
      List<Value> operands =
          statement.operands().stream().map(value -> temps.getOrDefault(value, value)).toList();
      if (statement instanceof Let let) {
        return new Let(
            let.result() == null ? null : fresh(let.result()),
            let.action().onCells(this::cell),
            operands,
            let.line(),
            let.name());
      } else if (statement instanceof Repeat loop) {
        return new Repeat(
            operands.get(0),
            operands.get(1),
            loop.direction(),
            fresh(loop.counter()),
            loop.stride(),
            copy(loop.body()),
            loop.span(),
            loop.counterName());
      }
      return statement.with(operands, statement.blocks()).mapBlocks(this::copy);
    }

    private List<Statement> copy(List<Statement> block) {
      return block.stream().map(this::copy).toList();
    }

    private Temp fresh(Temp original) {
      Temp copy = code.temp(original.type());
      temps.put(original, copy);
      return copy;
    }
  }
}
