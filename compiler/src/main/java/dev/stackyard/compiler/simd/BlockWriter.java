package dev.stackyard.compiler.simd;

import static dev.stackyard.compiler.simd.NotVectorizable.require;
import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.BlockAction;
import dev.stackyard.compiler.ir.value.Line;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.RoutineWriter;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Escape;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.simd.Trace.Fork;
import dev.stackyard.compiler.simd.Trace.Path;
import dev.stackyard.runtime.services.Lanes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Writes a trace as a routine that runs a range of passes, one block at a time. It adds their terms
 * to the accumulators' lanes, or writes their elements. The routine takes the invariants, the
 * counter's first value and the count. It returns the number of passes that it has made. It gives
 * up at once if the range would leave a list, and midway if it meets a fault.
 */
final class BlockWriter {
  /** A split copies each value that a side needs, in one method that cannot be cut. */
  private static final int MAX_VALUES_PER_SIDE = 64;

  private final Trace trace;
  private final Repeat loop;
  private final Helpers helpers;
  private final RoutineWriter code;

  /** The values that differ from row to row. The routine itself computes all others. */
  private final Set<Value> varying = new HashSet<>();

  private int made;
  private boolean mayGiveUpMidway;

  private BlockWriter(Trace trace, Repeat loop, Helpers helpers) {
    this.trace = trace;
    this.loop = loop;
    this.helpers = helpers;
    this.code = new RoutineWriter(trace.ids());
  }

  /** Returns nothing if some loop over the rows would be too large for a method. */
  static Optional<Blocks> write(Trace trace, Repeat loop, Helpers helpers) {
    try {
      return Optional.of(new BlockWriter(trace, loop, helpers).write());
    } catch (NotVectorizable e) {
      return Optional.empty();
    }
  }

  private Blocks write() {
    List<Statement> body = code.nested(this::blocks);
    List<ValueType> parameters = new ArrayList<>(ValueType.numbers(Trace.RANGE_PARAMETERS));
    parameters.addAll(0, trace.invariants().stream().map(Value::type).toList());
    Signature entry = helpers.add("simd", Routine.Role.INTERNAL, parameters, body, code.ids());
    return new Blocks(trace, entry, helpers.routines(), mayGiveUpMidway);
  }

  private void blocks() {
    Value first = new Temp(trace.invariants().size());
    Value count = new Temp(trace.invariants().size() + 1);
    code.perform(new Action.Use(Service.POLL, List.of(), loop.span()), List.of());
    Value staysInLists = Constant.ONE;
    for (Trace.Place place :
        Stream.concat(trace.fetches().stream().map(Trace.Fetch::place), trace.stores().stream())
            .distinct()
            .toList()) {
      staysInLists = both(staysInLists, staysInList(place, first, count));
    }
    made = code.cell(Constant.ZERO);
    code.when(staysInLists, () -> loopOverBlocks(first, count));
    code.perform(new Action.Return(), List.of(code.read(made)));
  }

  private Value staysInList(Trace.Place place, Value first, Value count) {
    Value start = code.compute(Operation.ADD, first, place.offset());
    Value last = code.compute(Operation.ADD, start, code.compute(Operation.SUBTRACT, count, 1));
    Value length =
        code.value(new Action.OnList(ListOperation.LENGTH, loop.span()), List.of(place.list()));
    return both(
        code.compute(Operation.EQUAL, start, code.compute(Operation.FLOOR, start)),
        both(
            code.compute(Operation.GREATER_OR_EQUAL, start, 1),
            code.compute(Operation.LESS_OR_EQUAL, last, length)));
  }

  private Value both(Value first, Value second) {
    return first.is(1) ? second : code.compute(Operation.MULTIPLY, first, second);
  }

  private void loopOverBlocks(Value first, Value count) {
    Value blocks =
        code.compute(Operation.CEIL, code.compute(Operation.MULTIPLY, count, 1.0 / Lanes.ROWS));
    Temp index = code.temp();
    List<Statement> body = code.nested(() -> block(first, count, index));
    int stride = Math.max(1, loop.stride() / Lanes.ROWS);
    code.add(
        new Repeat(
            Constant.ZERO, blocks, LoopDirection.UP, index, stride, body, loop.span(), null));
  }

  private void block(Value first, Value count, Value index) {
    Operation move = loop.direction() == LoopDirection.UP ? Operation.ADD : Operation.SUBTRACT;
    Value done = code.compute(Operation.MULTIPLY, index, Lanes.ROWS);
    Value left = code.compute(Operation.SUBTRACT, count, done);
    Value rows = code.compute(Operation.MIN, left, Lanes.ROWS);
    Path root = trace.root();
    List<Let> steps = new ArrayList<>(root.steps());
    Value start = code.compute(move, first, done);
    for (Temp position : List.of(trace.counter(), trace.row())) {
      if (root.inputs().contains(position)) {
        Temp row = code.temp();
        steps.add(0, new Let(row, new BlockAction.RowNumber(), List.of(), Line.NONE));
        steps.add(
            1,
            new Let(
                position,
                new Action.Compute(move),
                List.of(position.equals(trace.row()) ? Constant.ZERO : start, row),
                Line.NONE));
      }
    }
    List<Trace.Place> stores = trace.stores();
    Buffers buffers = new Buffers(trace.accumulators().size() + stores.size());
    for (Trace.Fetch fetch : trace.fetches()) {
      fetch(stretch(fetch.place(), start, rows, buffers.take(fetch.element())));
      varying.add(fetch.element());
    }
    // A path that does not write an element leaves the old one.
    for (int i = 0; root.fork() != null && i < stores.size(); i++) {
      fetch(stretch(stores.get(i), start, rows, i));
    }
    path(new Path(steps, root.faults(), root.fork()), rows, buffers);
    for (int i = 0; i < stores.size(); i++) {
      code.perform(
          new Action.OnList(ListOperation.PUT_BACK, loop.span()),
          stretch(stores.get(i), start, rows, i));
    }
    code.write(made, code.compute(Operation.ADD, done, rows));
  }

  private List<Value> stretch(Trace.Place place, Value counter, Value rows, int buffer) {
    return List.of(
        place.list(),
        code.compute(Operation.ADD, counter, place.offset()),
        rows,
        new Constant(buffer));
  }

  /** The whole range has been checked, so a bad index here is an error and no cause to give up. */
  private void fetch(List<Value> stretch) {
    code.perform(
        new Action.Use(Service.TRAP, List.of("BAD INDEX", "bad index"), loop.span()),
        List.of(code.value(new Action.OnList(ListOperation.FETCH, loop.span()), stretch)));
  }

  private void path(Path path, Value rows, Buffers buffers) {
    List<Stage> stages =
        Stage.schedule(varyingSteps(path), varyingFaults(path), trace.exactSteps());
    Fork fork = path.fork();
    boolean splits = fork != null && varies(fork.test().operands());
    if (splits && !Stage.endsInScalar(stages)) {
      stages.add(new Stage(Stage.Kind.SCALAR));
    }
    for (int i = 0; i < stages.size(); i++) {
      Set<Value> needed = new HashSet<>(fork == null ? Set.of() : fork.inputs());
      stages.subList(i + 1, stages.size()).forEach(later -> needed.addAll(later.operands()));
      if (splits && i == stages.size() - 1) {
        split(stages.get(i), requireNonNull(fork), rows, buffers);
      } else if (stages.get(i).kind() == Stage.Kind.KERNEL) {
        kernel(stages.get(i).steps().get(0), rows, buffers, needed);
      } else {
        RowLoop rowLoop = new RowLoop(stages.get(i), buffers, varying);
        rowLoop.keep(needed);
        call(rowLoop, rows);
      }
    }
    if (fork != null && !splits) {
      code.add(
          new If(
              fork.test().evaluate(code),
              code.nested(() -> path(fork.then(), rows, buffers.copy())),
              code.nested(() -> path(fork.otherwise(), rows, buffers.copy()))));
    }
  }

  /** Computes the other steps here, once for the block. */
  private List<Let> varyingSteps(Path path) {
    List<Let> steps = new ArrayList<>();
    for (Let step : path.steps()) {
      if (step.operation() != null && !varies(step.operands())) {
        code.add(step);
        continue;
      }
      List<Value> operands = new ArrayList<>(step.operands());
      if (Stage.Kind.of(step, trace.exactSteps()) == Stage.Kind.KERNEL) {
        operands.replaceAll(value -> varying.contains(value) ? value : broadcast(value, steps));
      }
      steps.add(step.with(operands, List.of()));
      varying.add(step.result());
    }
    return steps;
  }

  /** A kernel takes all of its operands from buffers. */
  private Value broadcast(Value value, List<Let> steps) {
    Temp copy = code.temp();
    steps.add(
        new Let(
            copy,
            new Action.Compute(Operation.SUBTRACT),
            List.of(value, Constant.ZERO),
            Line.NONE));
    varying.add(copy);
    return copy;
  }

  private List<Condition> varyingFaults(Path path) {
    path.faults().stream()
        .filter(fault -> !varies(fault.operands()))
        .forEach(fault -> giveUpIf(fault.evaluate(code)));
    return path.faults().stream().filter(fault -> varies(fault.operands())).toList();
  }

  private void kernel(Let step, Value rows, Buffers buffers, Set<Value> needed) {
    List<Integer> arrays = new ArrayList<>(List.of(buffers.take(requireNonNull(step.result()))));
    step.operands().forEach(operand -> arrays.add(buffers.of(operand)));
    while (arrays.size() < BlockAction.Kernel.BUFFERS) {
      arrays.add(buffers.take(code.temp()));
    }
    code.perform(new BlockAction.Kernel(requireNonNull(step.operation()), arrays), List.of(rows));
    buffers.releaseAllBut(needed);
  }

  /** Packs each side's rows at the start of its own buffers, and follows the sides in turn. */
  private void split(Stage stage, Fork fork, Value rows, Buffers buffers) {
    RowLoop rowLoop = new RowLoop(stage, buffers, varying);
    Buffers otherwise = buffers.emptyCopy();
    List<Value> toOtherwise = fork.otherwise().inputs().stream().filter(varying::contains).toList();
    toOtherwise.forEach(otherwise::take);
    Buffers then = otherwise.reservingAll();
    List<Value> toThen = fork.then().inputs().stream().filter(varying::contains).toList();
    toThen.forEach(then::take);
    require(Math.max(toThen.size(), toOtherwise.size()) <= MAX_VALUES_PER_SIDE);
    rowLoop.split(fork.test(), toThen, then, toOtherwise, otherwise);

    Value thenRows = call(rowLoop, rows);
    code.when(thenRows, () -> path(fork.then(), thenRows, then));
    Value otherRows = code.compute(Operation.SUBTRACT, rows, thenRows);
    code.when(otherRows, () -> path(fork.otherwise(), otherRows, otherwise));
  }

  private Value call(RowLoop rowLoop, Value rows) {
    Value result = rowLoop.call(rows, helpers, code);
    if (rowLoop.canFail()) {
      giveUpIf(code.compute(Operation.LESS, result, 0));
    }
    return result;
  }

  private void giveUpIf(Value condition) {
    mayGiveUpMidway = true;
    code.when(condition, () -> code.add(Escape.BREAK));
  }

  private boolean varies(List<Value> operands) {
    return operands.stream().anyMatch(varying::contains);
  }
}
