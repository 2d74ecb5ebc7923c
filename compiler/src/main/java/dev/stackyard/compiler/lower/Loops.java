package dev.stackyard.compiler.lower;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.analysis.Analysis.Pass;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Instruction.Apply;
import dev.stackyard.compiler.ir.stack.Instruction.Fit;
import dev.stackyard.compiler.ir.stack.Instruction.Jump;
import dev.stackyard.compiler.ir.stack.Instruction.Load;
import dev.stackyard.compiler.ir.stack.Instruction.Loop;
import dev.stackyard.compiler.ir.stack.Instruction.Push;
import dev.stackyard.compiler.ir.stack.Instruction.Shuffle;
import dev.stackyard.compiler.ir.stack.Instruction.Store;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Escape;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lowers loops. Cells carry the variables that a loop changes, and the top of the stack. A steady
 * loop never touches the machine's stack; any other keeps there what it cannot be sure to carry.
 */
final class Loops {
  private final Lowering routine;
  private @Nullable Carried innermost;

  /**
   * What travels round a loop.
   *
   * @param atHead how many stack values go into the next pass
   * @param atExit how many come out of the loop
   * @param growth what each pass adds to the stack, or 0 if that is not known
   */
  private record Carried(
      Loop loop,
      boolean isSteady,
      int atHead,
      int atExit,
      int growth,
      List<Integer> stackCells,
      Map<Variable, Integer> variableCells) {}

  Loops(Lowering routine) {
    this.routine = routine;
  }

  void loop(Loop loop) {
    Builder code = routine.code;
    VirtualStack stack = routine.stack;
    Value count = loop.counter() == null ? Constant.ZERO : stack.pop();
    Pass pass = Analysis.pass(loop);
    fetchEarly(loop.body());
    code.at(loop.span());
    Carried carried = plan(loop, pass);
    pack(carried, carried.atHead());
    stack.pop(carried.atHead());
    // The verifier wants these assigned even if no exit ever does it.
    for (int i = carried.atHead(); i < carried.atExit(); i++) {
      code.write(carried.stackCells().get(i), Constant.ZERO);
    }
    if (carried.growth() > 0) {
      code.tell(Service.EXPECT, List.of(count, new Constant(carried.growth())));
    }
    int room = carried.isSteady() ? stack.room() : 0;

    Carried outer = innermost;
    innermost = carried;
    Temp counter = code.temp();
    stack.assumeRoom(room);
    List<Statement> body = code.nested(() -> body(carried, counter));
    innermost = outer;

    int stride = (int) Math.max(1, Summary.POLL_INTERVAL / (pass.body().cost() + 1));
    code.add(new Repeat(count, counter, stride, body, loop.span()));
    stack.assumeRoom(room);
    unpack(carried, carried.atExit());
  }

  void jump(Jump jump) {
    Carried carried = requireNonNull(innermost);
    Value condition = routine.stack.pop();
    if (condition.is(0)) {
      return;
    } else if (!carried.isSteady()) {
      routine.stack.settle(0);
    }
    Runnable leave =
        () -> {
          if (jump.exits()) {
            pack(carried, carried.atExit());
          } else {
            endPass(carried);
          }
          routine.code.add(jump.exits() ? Escape.BREAK : Escape.CONTINUE);
        };
    routine.code.add(new If(condition, routine.code.nested(leave), List.of()));
  }

  private Carried plan(Loop loop, Pass pass) {
    Summary body = pass.body();
    int held = routine.stack.size();
    boolean steady = pass.isSteady() && body.takes() <= held;
    boolean regular = body.isFixed() && !pass.jumps();
    int sure = regular ? Math.min(body.leaves(), held) : 0;
    int growth = regular ? body.leaves() - body.takes() : 0;
    int atHead = steady ? body.takes() : sure;
    int atExit = steady ? atHead + pass.exitGrowth() : atHead;
    List<Integer> stackCells = new ArrayList<>();
    while (stackCells.size() < Math.max(atHead, atExit)) {
      stackCells.add(routine.code.cell());
    }
    Set<Variable> changed = new LinkedHashSet<>();
    collectChanged(List.of(loop), changed);
    if (body.has(Trait.SETS_ANGLE)) {
      changed.add(Variable.ANGLE);
    }
    Map<Variable, Integer> variableCells = new LinkedHashMap<>();
    for (Variable variable : changed) {
      if (!routine.variables.isInFrame(variable)) {
        variableCells.put(variable, routine.code.cell());
      }
    }
    return new Carried(loop, steady, atHead, atExit, growth, stackCells, variableCells);
  }

  private void body(Carried carried, Temp counter) {
    Loop loop = carried.loop();
    unpack(carried, carried.atHead());
    if (loop.counter() != null) {
      routine.variables.set(loop.counter(), counter);
    }
    routine.lower(loop.body());
    routine.code.at(loop.span());
    endPass(carried);
    routine.stack.pop(carried.atHead());
  }

  /** Zeroes the counter too: if there is another pass, that overwrites it. */
  private void endPass(Carried carried) {
    if (carried.growth() > 0) {
      routine.stack.settle(carried.atHead(), Service.PUSH_RESERVED);
    }
    pack(carried, carried.atHead());
    Variable counter = carried.loop().counter();
    Integer cell = carried.variableCells().get(counter);
    if (cell != null) {
      routine.code.write(cell, Constant.ZERO);
    } else if (counter != null) {
      routine.variables.set(counter, Constant.ZERO);
    }
  }

  private void pack(Carried carried, int stackValues) {
    if (!carried.isSteady()) {
      routine.stack.settle(stackValues);
    }
    List<Value> top = routine.stack.peek(stackValues);
    for (int i = 0; i < stackValues; i++) {
      routine.code.write(carried.stackCells().get(i), top.get(i));
    }
    carried
        .variableCells()
        .forEach((variable, cell) -> routine.code.write(cell, routine.variables.get(variable)));
  }

  private void unpack(Carried carried, int stackValues) {
    for (int i = 0; i < stackValues; i++) {
      routine.stack.push(routine.code.read(carried.stackCells().get(i)));
    }
    carried
        .variableCells()
        .forEach((variable, cell) -> routine.variables.set(variable, routine.code.read(cell)));
  }

  /**
   * Fetches from the machine what the first pass would fetch before it does anything visible. Every
   * loop makes that pass, so an underflow is the same one either way.
   */
  private void fetchEarly(List<Instruction> body) {
    int height = 0;
    for (Instruction instruction : body) {
      if (!(instruction instanceof Push
          || instruction instanceof Apply
          || instruction instanceof Shuffle
          || instruction instanceof Fit
          || instruction instanceof Load
          || instruction instanceof Store)) {
        return;
      }
      Summary step = Analysis.summarize(List.of(instruction));
      routine.code.at(instruction.span());
      routine.stack.require(step.takes() - height);
      height += step.leaves() - step.takes();
    }
  }

  private static void collectChanged(List<Instruction> instructions, Set<Variable> changed) {
    for (Instruction instruction : instructions) {
      if (instruction instanceof Store store) {
        changed.add(store.variable());
      } else if (instruction instanceof Loop loop) {
        if (loop.counter() != null) {
          changed.add(loop.counter());
        }
        collectChanged(loop.body(), changed);
      }
    }
  }
}
