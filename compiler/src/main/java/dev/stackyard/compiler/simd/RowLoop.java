package dev.stackyard.compiler.simd;

import static dev.stackyard.compiler.simd.NotVectorizable.require;

import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.BlockAction;
import dev.stackyard.compiler.ir.value.Line;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.RoutineWriter;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Escape;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.optimize.OrderedOperands;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Writes one stage as a routine of its own, which the JIT compiles separately. A row is loaded
 * before any of its results is stored, so a result may overwrite an operand.
 */
final class RowLoop {
  private final Stage stage;
  private final Buffers buffers;
  private final Set<Value> varying;

  /** The values that are the same in every row. They follow the number of rows as parameters. */
  private final List<Value> arguments = new ArrayList<>();

  private final Map<Value, Value> own = new HashMap<>();
  private final RoutineWriter code = new RoutineWriter(1);
  private List<Statement> body = List.of();

  RowLoop(Stage stage, Buffers buffers, Set<Value> varying) {
    this.stage = stage;
    this.buffers = buffers;
    this.varying = varying;
  }

  /** Writes a body that stores the results which later stages need. */
  void keep(Set<Value> needed) {
    takeArguments(stage.operands());
    body =
        code.nested(
            () -> {
              compute();
              buffers.releaseAllBut(needed);
              for (Let step : stage.steps()) {
                Value result = step.result();
                if (result != null && needed.contains(result)) {
                  code.perform(new BlockAction.Store(buffers.take(result)), List.of(fetch(result)));
                }
              }
            });
  }

  /** Writes a body that sends each row's values to one of two sets of buffers. */
  void split(
      Condition test,
      List<Value> toThen,
      Buffers then,
      List<Value> toOtherwise,
      Buffers otherwise) {
    takeArguments(stage.operands());
    takeArguments(test.operands());
    body =
        code.nested(
            () -> {
              compute();
              branch(test, append(true, toThen, then), append(false, toOtherwise, otherwise));
            });
  }

  boolean canFail() {
    return !stage.faults().isEmpty();
  }

  Value call(Value rows, Helpers helpers, RoutineWriter caller) {
    require(arguments.size() < Summary.MAX_PARAMETERS);
    String purpose = stage.kind().name().toLowerCase(Locale.ROOT);
    Signature signature =
        helpers.add(
            purpose,
            Routine.Role.ROW_LOOP,
            ValueType.numbers(1 + arguments.size()),
            body,
            code.ids());
    return caller.value(
        new Action.Call(signature), Stream.concat(Stream.of(rows), arguments.stream()).toList());
  }

  private void takeArguments(Collection<Value> operands) {
    for (Value operand : operands) {
      if (operand instanceof Temp && !varying.contains(operand) && !own.containsKey(operand)) {
        arguments.add(operand);
        own.put(operand, code.temp());
      }
    }
  }

  private void compute() {
    for (Let step : stage.steps()) {
      List<Value> operands = fetch(step.operands());
      Temp result = step.result() == null ? null : code.temp();
      Let twin = new Let(result, step.action(), operands, Line.NONE);
      code.add(stage.kind() == Stage.Kind.VECTOR ? OrderedOperands.order(twin) : twin);
      own.put(step.result(), result);
    }
    stage.faults().forEach(fault -> branch(fault, () -> code.add(Escape.BREAK), () -> {}));
  }

  private Runnable append(boolean isFirstSide, List<Value> values, Buffers targets) {
    Action action = new BlockAction.Append(isFirstSide, values.stream().map(targets::of).toList());
    List<Value> operands = fetch(values);
    return () -> code.perform(action, operands);
  }

  private void branch(Condition test, Runnable then, Runnable otherwise) {
    // A load inside one arm would not be visible in the others.
    test.operands().forEach(this::fetch);
    test.branch(code, this::fetch, then, otherwise);
  }

  private List<Value> fetch(List<Value> values) {
    return values.stream().map(this::fetch).toList();
  }

  private Value fetch(Value value) {
    return value instanceof Constant
        ? value
        : own.computeIfAbsent(
            value, none -> code.value(new BlockAction.Load(buffers.of(value)), List.of()));
  }
}
