package dev.stackyard.compiler.lower;

import dev.stackyard.compiler.ir.HostFunction;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Polling;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction.Call;
import dev.stackyard.compiler.ir.stack.Instruction.Recur;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Lowers the calls of one routine, each by its {@link Convention}. */
final class Calls {
  /** A call that recurs polls for interruption once, however many calls it makes. */
  private static final Variable HAS_POLLED = new Variable("polled", Variable.Lifetime.SETTING);

  private final Builder code;
  private final Callees callees;
  private final Convention.Site site;
  private final Flow flow;
  private long costSincePoll;
  private boolean isInCopy;

  Calls(Builder code, Callees callees, Convention.Site site, Flow flow) {
    this.code = code;
    this.callees = callees;
    this.site = site;
    this.flow = flow;
  }

  SymbolicState call(Call call, SymbolicState state) {
    return call(call, site.inlining(), state);
  }

  private SymbolicState call(Call call, Inlining inlining, SymbolicState state) {
    Summary callee = call.callee().summary();
    VirtualStack stack = state.stack();
    if (callee.isFixed() && (call.isolated() || callee.isSelfContained())) {
      stack.require(callee.takes());
    }
    if (callee.isFixed() && call.isolated() && callee.has(Trait.SKIPS_LABELS)) {
      stack.pushAll(code.asNumbers(stack.pop(callee.takes())));
    }
    if (callee.has(Trait.RECURSES)) {
      // A calculator carries on after an overflow, so the machine must be up to date by then.
      state.variables().writeBack();
    }
    Convention convention = Convention.of(call.callee(), site.with(inlining), state);
    // A machine holds no list, and the callee may move the whole stack there.
    List<Value> beneath = callee.isFixed() ? stack.takeAsideIfAnyIsList(callee.takes()) : List.of();
    Supplier<SymbolicState> body =
        () ->
            call.isolated()
                ? inRadians(call.callee(), convention, state)
                : enter(call.callee(), convention, state);
    SymbolicState after = convention == Convention.INLINE ? code.debug.inlined(body) : body.get();
    code.at(call.span());
    after.stack().putBack(beneath, callee.leaves());
    return after;
  }

  /** Unlike a call between dialects, this leaves alpha constants on the machine as they are. */
  SymbolicState callFromJava(Definition callee, Inlining inlining, SymbolicState state) {
    if (callee.summary().isSelfContained()) {
      state.stack().require(callee.summary().takes());
    }
    return inRadians(callee, Convention.of(callee, site.with(inlining), state), state);
  }

  SymbolicState recur(Recur recur, SymbolicState state) {
    Value depth = state.variables().get(Variable.DEPTH);
    Value tooDeep = code.compute(Operation.GREATER_OR_EQUAL, depth, new Constant(Recur.MAX_DEPTH));
    code.invoke(Service.TRAP, List.of(tooDeep), Recur.CODE, Recur.REASON);
    // A small definition takes in one copy of itself, which saves half of the calls.
    boolean wasInCopy = isInCopy;
    isInCopy = true;
    Inlining inlining = wasInCopy ? Inlining.NEVER : Inlining.SMALL_RECURSION;
    if (!state.variables().get(HAS_POLLED).is(1)) {
      code.invoke(Service.POLL, List.of());
      state.variables().bind(HAS_POLLED, Constant.ONE);
    }
    state.variables().bind(Variable.DEPTH, code.compute(Operation.ADD, depth, Constant.ONE));
    SymbolicState after = call(new Call(recur.target(), false, code.span()), inlining, state);
    isInCopy = wasInCopy;
    after.variables().bind(Variable.DEPTH, depth);
    return after;
  }

  void host(HostFunction function, VirtualStack stack) {
    List<Value> arguments = code.asNumbers(stack.pop(function.arity()));
    Value result =
        code.value(
            new Action.Host(function),
            function.takesArray() && !function.takesList() ? storeInFrame(arguments) : arguments);
    stack.push(code.compute(Operation.AS_NUMBER, result));
  }

  private SymbolicState inRadians(Definition callee, Convention convention, SymbolicState state) {
    if (!callee.summary().has(Trait.USES_ANGLE)) {
      return enter(callee, convention, state);
    }
    Value callersUnit = state.variables().get(Variable.ANGLE);
    state.variables().bind(Variable.ANGLE, Constant.ZERO);
    SymbolicState after = enter(callee, convention, state);
    after.variables().bind(Variable.ANGLE, callersUnit);
    return after;
  }

  private SymbolicState enter(Definition callee, Convention convention, SymbolicState state) {
    if (convention == Convention.INLINE) {
      Variables.Scope callers = state.variables().enterCall();
      SymbolicState after = flow.lower(callee.block().instructions(), state);
      after.variables().leaveCall(callers);
      return after;
    }
    pollIfDue(callee.summary());
    code.noteRecursionOf(callee.summary());
    Callee target = callees.get(callee, convention);
    if (convention == Convention.ON_MACHINE) {
      onMachine(target, state);
    } else {
      if (site.hasMachine()) {
        state.stack().checkLimit(callee.summary().peak());
      }
      invoke(target, state);
      if (convention.addsMachine()) {
        state.stack().assumeRoom(0);
      }
    }
    return state;
  }

  private void onMachine(Callee target, SymbolicState state) {
    Summary callee = target.definition().summary();
    VirtualStack stack = state.stack();
    boolean yieldsNumbers =
        callee.isFixed() && stack.holdsNumbers(callee.takes()) && !callee.has(Trait.LABELS);
    stack.holdExactly(0);
    invoke(target, state);
    stack.assumeRoom(0);
    if (yieldsNumbers) {
      stack.peek(callee.leaves()).forEach(code::markAsNumber);
    }
  }

  private void invoke(Callee target, SymbolicState state) {
    VirtualStack stack = state.stack();
    List<Value> arguments = new ArrayList<>(code.asNumbers(stack.pop(target.stackArguments())));
    target.settings().forEach(setting -> arguments.add(state.variables().get(setting)));
    List<Value> operands =
        target.convention().passesInArray() ? storeInFrame(arguments) : arguments;
    Signature signature = target.signature();
    if (signature.results() == 1) {
      stack.push(code.value(signature.resultTypes().get(0), new Action.Call(signature), operands));
    } else {
      code.perform(new Action.Call(signature), operands);
      for (int i = 0; i < signature.results(); i++) {
        stack.push(code.value(signature.resultTypes().get(i), new Action.Result(i), List.of()));
      }
    }
    if (target.returnsAngle()) {
      state.variables().store(Variable.ANGLE, stack.pop());
    }
  }

  /** Puts the arguments into the frame. Returns the call's operands, which are then none. */
  private List<Value> storeInFrame(List<Value> arguments) {
    for (int i = 0; i < arguments.size(); i++) {
      code.perform(new Action.Argument(i), List.of(arguments.get(i)));
    }
    return List.of();
  }

  /** Polls for interruption, since a tree of calls can run for very long without any loop. */
  private void pollIfDue(Summary callee) {
    costSincePoll += callee.cost();
    if (costSincePoll > Polling.INTERVAL) {
      code.invoke(Service.POLL, List.of());
      costSincePoll = 0;
    }
  }
}
