package dev.stackyard.compiler.interpret;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Table;
import dev.stackyard.compiler.ir.Unhandled;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Escape;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.ConstantList;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.services.Checks;
import dev.stackyard.runtime.services.Frame;
import dev.stackyard.runtime.services.Matrices;
import dev.stackyard.runtime.services.Meter;
import dev.stackyard.runtime.services.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One call of a routine. It calls the runtime's methods that generated code would, so it gives the
 * same bits and errors.
 */
public final class Activation {
  private final Run run;
  private final Routine routine;

  /** By id. A value is in the one or the other, by its type. */
  private final double[] numbers;

  private final @Nullable Object[] lists;

  /** The arguments and results that do not fit a signature: its own, and those of its calls. */
  private final Map<Integer, Object> array;

  private final Map<Integer, Object> slots = new HashMap<>();

  private @Nullable Frame frame;
  private @Nullable Workspace workspace;
  private @Nullable Object result;

  /** What all calls share. */
  private record Run(
      Map<String, Routine> routines,
      Machine machine,
      Meter meter,
      Map<Table, double[][]> matrices,
      Map<Action, RuntimeCall> calls) {}

  private Activation(Run run, Routine routine, Map<Integer, Object> array) {
    this.run = run;
    this.routine = routine;
    this.array = array;
    this.numbers = new double[routine.ids()];
    this.lists = new Object[routine.hasLists() ? routine.ids() : 0];
  }

  /** Takes the routines of a program, before the passes for SIMD and integers. */
  public static void run(List<Routine> program, Machine machine) {
    Map<String, Routine> routines =
        program.stream().collect(Collectors.toMap(each -> each.signature().name(), each -> each));
    Routine entry = program.stream().filter(Routine::isEntry).findFirst().orElseThrow();
    new Activation(
            new Run(routines, machine, new Meter(), new HashMap<>(), new IdentityHashMap<>()),
            entry,
            new HashMap<>())
        .run(List.of());
  }

  private @Nullable Object run(List<Object> arguments) {
    for (int id = 0; id < arguments.size(); id++) {
      set(id, arguments.get(id));
    }
    block(routine.body());
    if (frame != null) {
      frame.release();
    }
    if (workspace != null) {
      workspace.release();
    }
    return result;
  }

  /** Returns null if the block runs to its end. */
  private @Nullable Escape block(List<Statement> block) {
    for (Statement statement : block) {
      Escape escape = null;
      if (statement instanceof Let let) {
        let(let);
      } else if (statement instanceof If branch) {
        escape = block(number(branch.condition()) != 0 ? branch.then() : branch.otherwise());
      } else if (statement instanceof Repeat loop) {
        loop(loop);
      } else {
        escape = (Escape) statement;
      }
      if (escape != null) {
        return escape;
      }
    }
    return null;
  }

  private void loop(Repeat loop) {
    double first = number(loop.first());
    long count = (long) number(loop.count());
    boolean isEndless = count == 0 && loop.direction() == LoopDirection.DOWN;
    int step = isEndless ? 0 : loop.direction() == LoopDirection.UP ? 1 : -1;
    for (long pass = 0; isEndless || pass < count; pass++) {
      if (Thread.currentThread().isInterrupted()) {
        Checks.poll(RuntimeCall.siteOf(loop.span()));
      }
      numbers[loop.counter().id()] = first + (double) (step * pass);
      if (block(loop.body()) == Escape.BREAK) {
        break;
      }
    }
  }

  private void let(Let let) {
    if (let.action() instanceof Action.Compute compute) {
      numbers[requireNonNull(let.result()).id()] = compute(compute.operation(), let.operands());
      return;
    }
    List<Object> operands = new ArrayList<>(let.operands().size());
    for (Value operand : let.operands()) {
      operands.add(valueOf(operand));
    }
    Object value =
        let.action() instanceof Action.Read read
            ? valueOf(new Temp(read.cell(), requireNonNull(let.result()).type()))
            : perform(let.action(), operands);
    if (let.result() != null) {
      set(let.result().id(), requireNonNull(value));
    }
  }

  private double compute(Operation operation, List<Value> values) {
    double[] operands = new double[values.size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = number(values.get(i));
    }
    return operation.evaluate(operands);
  }

  private void set(int id, Object value) {
    if (value instanceof Double number) {
      numbers[id] = number;
    } else {
      lists[id] = value;
    }
  }

  private @Nullable Object perform(Action action, List<Object> operands) {
    if (action instanceof Action.Write write) {
      set(write.cell(), operands.get(0));
    } else if (action instanceof Action.OnList || action instanceof Action.Use) {
      return run.calls.computeIfAbsent(action, RuntimeCall::of).invoke(operands, this::context);
    } else if (action instanceof Action.Call call) {
      return new Activation(run, requireNonNull(run.routines.get(call.callee().name())), slots)
          .run(operands);
    } else if (action instanceof Action.Host host) {
      return ((DoubleUnaryOperator) host.function().target())
          .applyAsDouble((Double) operands.get(0));
    } else if (action instanceof Action.Argument argument) {
      slots.put(argument.index(), operands.get(0));
    } else if (action instanceof Action.Result taken) {
      return slots.get(taken.index());
    } else if (action instanceof Action.ArrayWrite write) {
      array.put(write.index(), operands.get(0));
    } else if (action instanceof Action.ArrayRead read) {
      return array.get(read.index());
    } else if (action instanceof Action.Return) {
      result = operands.isEmpty() ? null : operands.get(0);
    } else {
      throw new Unhandled(action);
    }
    return null;
  }

  private Object context(Class<?> type) {
    if (type == Frame.class) {
      frame = frame != null ? frame : Frame.borrow(0);
      return frame;
    }
    if (type == Workspace.class) {
      workspace = workspace != null ? workspace : Workspace.borrow();
      return workspace;
    }
    return type == Meter.class ? run.meter : run.machine;
  }

  private double number(Value value) {
    return value instanceof Constant constant ? constant.value() : numbers[((Temp) value).id()];
  }

  private Object valueOf(Value value) {
    if (value instanceof ConstantList list) {
      Table table = list.table();
      return table.type() == ValueType.LIST
          ? table.elements()
          : run.matrices.computeIfAbsent(
              table, none -> Matrices.of(table.elements(), table.length()));
    }
    return value.type().isList()
        ? requireNonNull(lists[((Temp) value).id()])
        : (Object) number(value);
  }
}
