package dev.stackyard.compiler.optimize;

import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.RoutineWriter;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The ways in which a loop without effects can fail. */
final class LoopChecks {
  private final Repeat loop;
  private final Map<Value, Let> definitions;

  /** The reads that may fail, and that each pass makes at the next index. */
  private final Map<Sweep, Let> sweeps = new LinkedHashMap<>();

  private boolean hasOthers;

  /** The indexes from {@code first + offset} on. */
  private record Sweep(Value list, Value offset, Value first) {}

  LoopChecks(Repeat loop, Map<Value, Let> definitions) {
    this.loop = loop;
    this.definitions = definitions;
    Set<Value> varying = new HashSet<>(Set.of(loop.counter()));
    for (Statement statement : loop.body()) {
      Sweep sweep = statement instanceof Let let ? sweepOf(let, varying) : null;
      if (sweep == null) {
        hasOthers |= Statement.flatten(List.of(statement)).stream().anyMatch(LoopChecks::mayFail);
      } else if (!coversItsList(sweep)) {
        sweeps.putIfAbsent(sweep, (Let) statement);
      }
      if (statement instanceof Let let) {
        varying.add(let.result());
      }
    }
  }

  static boolean mayFail(Statement statement) {
    return statement instanceof Let let
        && (let.service() != null
            || (let.action() instanceof Action.OnList onList && onList.operation().isChecked()));
  }

  boolean isEmpty() {
    return !hasOthers && sweeps.isEmpty();
  }

  /** Whether a pass fails only if the same pass of another loop over as many values has failed. */
  boolean repeat(LoopChecks earlier) {
    return !hasOthers && earlier.sweeps.keySet().containsAll(sweeps.keySet());
  }

  boolean canBeMadeAhead() {
    return !hasOthers;
  }

  /** Writes code that fails as the loop would. It makes no pass unless an index is bad. */
  void makeAhead(RoutineWriter code) {
    if (sweeps.isEmpty()) {
      return;
    }
    Value isBad = Constant.ZERO;
    for (Sweep sweep : sweeps.keySet()) {
      Value start = code.compute(Operation.ADD, sweep.first, sweep.offset);
      Value last =
          code.compute(Operation.ADD, start, code.compute(Operation.SUBTRACT, loop.count(), 1));
      Value length =
          code.value(new Action.OnList(ListOperation.LENGTH, loop.span()), List.of(sweep.list));
      for (Value fault :
          List.of(
              code.compute(Operation.LESS, start, 1),
              code.compute(Operation.GREATER, last, length),
              code.compute(
                  Operation.NOT_EQUAL,
                  sweep.offset,
                  code.compute(Operation.FLOOR, sweep.offset)))) {
        isBad =
            isBad.is(0) ? fault : fault.is(0) ? isBad : code.compute(Operation.ADD, isBad, fault);
      }
    }
    Temp counter = code.temp();
    List<Statement> reads =
        code.nested(
            () ->
                sweeps.forEach(
                    (sweep, read) ->
                        code.value(
                            read.action(),
                            List.of(
                                sweep.list, code.compute(Operation.ADD, counter, sweep.offset)))));
    code.when(
        isBad,
        () ->
            code.add(
                new Repeat(
                    loop.first(),
                    loop.count(),
                    LoopDirection.UP,
                    counter,
                    loop.stride(),
                    reads,
                    loop.span(),
                    loop.counterName())));
  }

  private @Nullable Sweep sweepOf(Let let, Set<Value> varying) {
    if (let.listOperation() != ListOperation.ELEMENT || varying.contains(let.operands().get(0))) {
      return null;
    }
    Value index = let.operands().get(1);
    Let sum = definitions.get(index);
    Value offset = Constant.ZERO;
    if (!index.equals(loop.counter())) {
      int side =
          sum == null || sum.operation() != Operation.ADD
              ? -1
              : sum.operands().indexOf(loop.counter());
      if (sum == null || side < 0 || varying.contains(sum.operands().get(1 - side))) {
        return null;
      }
      offset = sum.operands().get(1 - side);
    }
    return new Sweep(let.operands().get(0), offset, loop.first());
  }

  private boolean coversItsList(Sweep sweep) {
    Let count = definitions.get(loop.count());
    return count != null
        && count.listOperation() == ListOperation.LENGTH
        && count.operands().get(0).equals(sweep.list)
        && Constant.ONE.equals(Constant.fold(Operation.ADD, List.of(sweep.first, sweep.offset)));
  }
}
