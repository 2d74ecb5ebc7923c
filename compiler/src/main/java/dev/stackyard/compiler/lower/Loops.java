package dev.stackyard.compiler.lower;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.analysis.Analysis.Pass;
import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.Polling;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Instruction.Apply;
import dev.stackyard.compiler.ir.stack.Instruction.CheckLimit;
import dev.stackyard.compiler.ir.stack.Instruction.Jump;
import dev.stackyard.compiler.ir.stack.Instruction.Load;
import dev.stackyard.compiler.ir.stack.Instruction.Loop;
import dev.stackyard.compiler.ir.stack.Instruction.Push;
import dev.stackyard.compiler.ir.stack.Instruction.Shuffle;
import dev.stackyard.compiler.ir.stack.Instruction.Store;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.ir.value.Cost;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Escape;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lowers loops. A {@link Junction} carries the variables that a loop changes, and the top of the
 * stack. If the depth varies from pass to pass, the stack stays in the machine.
 */
final class Loops {
  private final Builder code;
  private final boolean hasMachine;
  private final Flow flow;
  private @Nullable Plan innermost;

  /**
   * The values that a loop carries.
   *
   * @param beneath how many held values the loop never touches
   * @param atHead how many values above those go into the next pass
   * @param atExit how many come out of the loop
   * @param growth what each pass adds to the stack, or 0 if that is not known
   * @param room what the machine is known to have room for in every pass
   */
  private record Plan(
      Loop loop, Junction junction, int beneath, int atHead, int atExit, int growth, int room) {}

  Loops(Builder code, boolean hasMachine, Flow flow) {
    this.code = code;
    this.hasMachine = hasMachine;
    this.flow = flow;
  }

  SymbolicState loop(Loop loop, SymbolicState state) {
    VirtualStack stack = state.stack();
    Value count = loop.counter() == null ? Constant.ZERO : stack.pop();
    Pass pass = Analysis.pass(loop);
    if (loop.direction() == LoopDirection.DOWN) {
      hoistLeadingPops(loop.body(), stack);
    } else if (count instanceof Constant known && pass.isWorthUnrolling(known.value())) {
      return unroll(loop, known.value(), state);
    }
    code.at(loop.span());
    if (loop.counter() != null) {
      // The counter is sure to be stored, if only when the passes run out.
      state.variables().store(loop.counter(), Constant.ZERO);
    }
    Plan plan = plan(loop, pass, state);
    send(plan, state, plan.atHead());
    plan.junction().clearBeyond(plan.atHead());
    stack.pop(plan.atHead());
    stack.assumeRoom(plan.room());
    if (plan.growth() > 0) {
      code.invoke(Service.EXPECT, List.of(count, new Constant(plan.growth())));
    }

    Plan outer = innermost;
    innermost = plan;
    Temp counter = code.temp();
    List<Statement> body = code.nested(() -> body(plan, counter, state.fork()));
    innermost = outer;
    Value first = loop.direction() == LoopDirection.DOWN ? count : Constant.ZERO;
    // The summary knows what calls cost, and the lowered body knows which inputs are just
    // arguments.
    int stride = Polling.stride(Math.min(pass.body().cost(), Cost.of(body)));
    code.add(new Repeat(first, count, loop.direction(), counter, stride, body, loop.span(), null));
    plan.junction().receiveAfterAllSends(state, plan.atExit());
    return state;
  }

  private SymbolicState unroll(Loop loop, double passes, SymbolicState start) {
    Variable counter = requireNonNull(loop.counter());
    SymbolicState state = start;
    for (int index = 0; index < passes; index++) {
      state.variables().store(counter, new Constant(index));
      state = flow.lower(loop.body(), state);
    }
    state.variables().store(counter, Constant.ZERO);
    return state;
  }

  void jump(Jump jump, SymbolicState state) {
    Plan plan = requireNonNull(innermost);
    Value condition = state.stack().pop();
    Runnable leave =
        () -> {
          if (jump.exits()) {
            send(plan, state.fork(), plan.atExit());
          } else {
            endPass(plan, state.fork());
          }
          code.add(jump.exits() ? Escape.BREAK : Escape.CONTINUE);
        };
    if (!condition.is(0)) {
      code.add(new If(condition, code.nested(leave), List.of()));
    }
  }

  private Plan plan(Loop loop, Pass pass, SymbolicState state) {
    Summary body = pass.body();
    boolean holdsList = state.stack().holdsList();
    state.stack().require(holdsList ? body.takes() : 0);
    int held = state.stack().size();
    boolean steady = pass.isSteady() && body.takes() <= held;
    boolean regular = body.isFixed() && !pass.jumps();
    int atHead = steady ? body.takes() : regular ? Math.min(body.leaves(), held) : 0;
    int atExit = steady ? atHead + pass.exitGrowth() : atHead;
    int growth = regular ? body.leaves() - body.takes() : 0;

    // A call may move the whole stack into the machine.
    boolean calls = body.callDepth() > 0 || body.has(Trait.RECURSES);
    boolean staysInLocals = steady && (holdsList || !(hasMachine && calls));
    int beneath = staysInLocals ? held - atHead : 0;
    int room = staysInLocals ? state.stack().room() : 0;

    Set<Variable> changed = state.variables().boundBy(loop);
    if (body.has(Trait.SETS_ANGLE) || body.has(Trait.RECURSES)) {
      changed.add(Variable.ANGLE);
    }
    Junction junction = new Junction(code, Math.max(atHead, atExit), changed);
    return new Plan(loop, junction, beneath, atHead, atExit, growth, room);
  }

  private void body(Plan plan, Temp counter, SymbolicState state) {
    Loop loop = plan.loop();
    plan.junction().receive(state, plan.atHead());
    if (loop.counter() != null) {
      state.variables().store(loop.counter(), counter);
    }
    SymbolicState end = flow.lower(loop.body(), state);
    code.at(loop.span());
    endPass(plan, end);
  }

  /** Ends a pass. The counter is set to 0, which the next pass overwrites. */
  private void endPass(Plan plan, SymbolicState state) {
    if (plan.growth() > 0) {
      state.stack().holdExactly(plan.atHead(), Service.PUSH_RESERVED);
    }
    if (plan.loop().counter() != null) {
      state.variables().store(plan.loop().counter(), Constant.ZERO);
    }
    send(plan, state, plan.atHead());
  }

  private static void send(Plan plan, SymbolicState state, int stackValues) {
    state.stack().holdExactly(plan.beneath() + stackValues);
    plan.junction().send(state, stackValues);
  }

  /**
   * Hoists the first pass's leading pops out of the loop. A downward loop always makes that pass,
   * so any underflow is reported at the same place.
   */
  private void hoistLeadingPops(List<Instruction> body, VirtualStack stack) {
    int height = 0;
    for (Instruction instruction : body) {
      if (!(instruction instanceof Push
          || instruction instanceof Apply
          || instruction instanceof Shuffle
          || instruction instanceof CheckLimit
          || instruction instanceof Load
          || instruction instanceof Store)) {
        return;
      }
      Summary step = Analysis.summarize(List.of(instruction));
      code.at(instruction.span());
      stack.require(step.takes() - height);
      height += step.leaves() - step.takes();
    }
  }
}
