package dev.stackyard.compiler.optimize;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.RoutineWriter;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes apart the derivatives of a power, so that they and the power itself call {@code pow} once.
 * The whole operation stays for results at the edges of the range. That takes a branch, so flat
 * code is left as it is.
 */
public final class SharedPowers {
  private final RoutineWriter code;

  /** For each base and exponent, how many operations need their power. */
  private final Map<List<Value>, Integer> users;

  private SharedPowers(int ids, Map<List<Value>, Integer> users) {
    this.code = new RoutineWriter(ids);
    this.users = users;
  }

  public static Routine apply(Routine routine) {
    List<Let> powers = new ArrayList<>();
    Statement.walk(
        routine.body(),
        statement -> {
          if (statement instanceof Let let && (let.operation() == Operation.POW || isSlope(let))) {
            powers.add(let);
          }
        });
    if (powers.size() < 2 || powers.stream().noneMatch(SharedPowers::isSlope)) {
      return routine;
    }
    Map<List<Value>, Integer> users = new HashMap<>();
    powers.forEach(let -> users.merge(let.operands().subList(0, 2), 1, Integer::sum));
    SharedPowers pass = new SharedPowers(routine.ids(), users);
    List<Statement> body = pass.block(routine.body());
    return Optimizer.share(routine.with(body, pass.code.ids()));
  }

  private static boolean isSlope(Let let) {
    return let.operation() == Operation.POWER_SLOPE || let.operation() == Operation.SLOPE_BELOW;
  }

  private List<Statement> block(List<Statement> block) {
    return code.nested(
        () -> {
          for (Statement statement : block) {
            if (statement instanceof Let let
                && isSlope(let)
                && users.getOrDefault(let.operands().subList(0, 2), 0) > 1) {
              expand(let);
            } else {
              code.add(statement.mapBlocks(this::block));
            }
          }
        });
  }

  private void expand(Let slope) {
    Value base = slope.operands().get(0);
    Value exponent = slope.operands().get(1);
    Value below =
        code.compute(
            Operation.POWER_BELOW, code.compute(Operation.POW, base, exponent), base, exponent);
    if (slope.operation() == Operation.SLOPE_BELOW) {
      exponent = code.compute(Operation.SUBTRACT, exponent, 1);
      below = code.compute(Operation.POWER_BELOW, below, base, exponent);
    }
    Value usual =
        code.compute(
            Operation.MULTIPLY,
            code.compute(Operation.MULTIPLY_UNLESS_ZERO, exponent, below),
            slope.operands().get(2));
    int cell = code.temp().id();
    code.add(
        new If(
            code.compute(Operation.HAS_FULL_PRECISION, below),
            code.nested(() -> code.write(cell, usual)),
            code.nested(() -> code.write(cell, code.value(slope.action(), slope.operands())))));
    code.add(new Let(slope.result(), new Action.Read(cell), List.of(), slope.line()));
  }
}
