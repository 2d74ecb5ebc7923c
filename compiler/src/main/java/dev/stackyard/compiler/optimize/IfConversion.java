package dev.stackyard.compiler.optimize;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Line;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Flattens a routine: both arms of a branch run, and a selection picks the result. */
public final class IfConversion {
  private final List<Statement> output = new ArrayList<>();
  private final Map<Integer, Value> cells = new HashMap<>();
  private final Map<Value, Value> aliases = new HashMap<>();
  private int ids;

  private IfConversion(int ids) {
    this.ids = ids;
  }

  /** Returns the routine as operations and a return, or nothing if it has loops or effects. */
  public static Optional<Routine> apply(Routine routine) {
    if (isFlat(routine.body())) {
      return Optional.of(routine);
    }
    IfConversion pass = new IfConversion(routine.ids());
    return pass.flatten(routine.body())
        ? Optional.of(routine.with(pass.output, pass.ids))
        : Optional.empty();
  }

  private static boolean isFlat(List<Statement> block) {
    for (Statement statement : Work.over(block)) {
      if (!(statement instanceof Let let && isFlat(let))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isFlat(Let let) {
    return let.operation() != null
        || let.action() instanceof Action.Return
        || let.action() instanceof Action.ArrayRead;
  }

  private boolean flatten(List<Statement> block) {
    for (Statement statement : Work.over(block)) {
      List<Value> operands =
          statement.operands().stream().map(v -> aliases.getOrDefault(v, v)).toList();
      Statement resolved = statement.with(operands, statement.blocks());
      if (!(resolved instanceof Let let
          ? flatten(let)
          : resolved instanceof If branch && flatten(branch))) {
        return false;
      }
    }
    return true;
  }

  private boolean flatten(Let let) {
    if (let.action() instanceof Action.Read read) {
      aliases.put(requireNonNull(let.result()), requireNonNull(cells.get(read.cell())));
    } else if (let.action() instanceof Action.Write write) {
      cells.put(write.cell(), let.operands().get(0));
    } else if (isFlat(let)) {
      output.add(let);
    } else {
      return false;
    }
    return true;
  }

  /** Outside loops, both arms write the same cells, which nothing else writes. */
  private boolean flatten(If branch) {
    if (!flatten(branch.then())) {
      return false;
    }
    Map<Integer, Value> fromThen = new LinkedHashMap<>();
    for (Statement statement : branch.then()) {
      if (statement instanceof Let let && let.action() instanceof Action.Write write) {
        fromThen.put(write.cell(), requireNonNull(cells.get(write.cell())));
      }
    }
    if (!flatten(branch.otherwise())) {
      return false;
    }
    fromThen.forEach(
        (cell, value) -> {
          Temp result = new Temp(ids++);
          List<Value> operands =
              List.of(branch.condition(), value, requireNonNull(cells.get(cell)));
          output.add(new Let(result, new Action.Compute(Operation.SELECT), operands, Line.NONE));
          cells.put(cell, result);
        });
    return true;
  }
}
