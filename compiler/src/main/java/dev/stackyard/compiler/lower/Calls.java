package dev.stackyard.compiler.lower;

import dev.stackyard.compiler.ir.HostFunction;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction.Call;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lowers a call in the cheapest way that is open: inline, on doubles, or through the machine. */
final class Calls {
  private final Lowering caller;
  private long costSincePoll;

  Calls(Lowering caller) {
    this.caller = caller;
  }

  void call(Call call, boolean inline) {
    if (call.isolated()) {
      inRadians(call, inline);
    } else {
      enter(call, inline);
    }
  }

  void inRadians(Call call, boolean inline) {
    if (!call.callee().summary().has(Trait.USES_ANGLE)) {
      enter(call, inline);
      return;
    }
    Value callersUnit = caller.variables.get(Variable.ANGLE);
    caller.variables.set(Variable.ANGLE, Constant.ZERO);
    enter(call, inline);
    caller.variables.set(Variable.ANGLE, callersUnit);
  }

  void host(HostFunction function) {
    Builder code = caller.code;
    List<Value> arguments =
        caller.stack.pop(function.arity()).stream().map(code::asNumber).toList();
    Value result = code.value(new Action.Host(function), arguments);
    caller.stack.push(code.compute(Operation.AS_NUMBER, result));
  }

  void recur() {
    withWholeStack(caller.signature);
  }

  private void enter(Call call, boolean inline) {
    Summary callee = call.callee().summary();
    VirtualStack stack = caller.stack;
    if (callee.isFixed() && (call.isolated() || !callee.needsMachine())) {
      stack.require(callee.takes());
    }
    boolean holdsArguments = callee.isFixed() && stack.size() >= callee.takes();
    boolean spares = callee.has(Trait.SPARES_LABELS);
    if (holdsArguments && spares && call.isolated()) {
      stack.pushAll(stack.pop(callee.takes()).stream().map(caller.code::asNumber).toList());
    }
    boolean getsNumbers = holdsArguments && areNumbers(stack.peek(callee.takes()));
    boolean keepsItsEffect = holdsArguments && (getsNumbers || !spares);

    if (!inline) {
      pollIfDue(callee);
    }
    if (inline) {
      caller.variables.inFreshCall(() -> caller.lower(call.callee().block().instructions()));
      caller.code.at(call.span());
    } else if (keepsItsEffect
        && !callee.needsMachine()
        && !(caller.hasMachine && callee.has(Trait.SUPERVISED))) {
      onDoubles(call.callee());
    } else {
      onMachine(call.callee(), keepsItsEffect);
    }
    if (getsNumbers && !callee.has(Trait.LABELS)) {
      stack.peek(callee.leaves()).forEach(caller.code::knowToBeNumber);
    }
  }

  /** A tree of calls can run for ever without a single loop. */
  private void pollIfDue(Summary callee) {
    costSincePoll += callee.cost();
    if (costSincePoll > Summary.POLL_INTERVAL) {
      caller.code.tell(Service.POLL, List.of());
      costSincePoll = 0;
    }
  }

  private boolean areNumbers(List<Value> values) {
    for (Value value : values) {
      if (!caller.code.isNumber(value)) {
        return false;
      }
    }
    return true;
  }

  /** The angle unit travels as a last argument, and comes back as a last result if it changes. */
  private void onDoubles(Definition definition) {
    Summary callee = definition.summary();
    Builder code = caller.code;
    caller.fit(callee.peak());
    List<Value> arguments = new ArrayList<>(caller.stack.pop(callee.takes()));
    if (callee.has(Trait.USES_ANGLE)) {
      arguments.add(caller.variables.get(Variable.ANGLE));
    }
    Signature signature = caller.routines.onDoubles(definition);
    Action call = new Action.Call(signature);
    if (signature.results() == 1) {
      caller.stack.push(code.mayBeLabel(code.value(call, arguments)));
    } else {
      code.perform(call, arguments);
      for (int i = 0; i < signature.results(); i++) {
        caller.stack.push(code.mayBeLabel(code.value(new Action.Result(i), List.of())));
      }
    }
    if (callee.has(Trait.SETS_ANGLE)) {
      caller.variables.set(Variable.ANGLE, caller.stack.pop());
    }
  }

  private void onMachine(Definition definition, boolean keepsItsEffect) {
    Summary callee = definition.summary();
    Signature signature = caller.routines.onMachine(definition);
    if (callee.has(Trait.RECURSES)) {
      // An overflow can be resumed, so it must find the machine up to date.
      caller.variables.writeBack();
    }
    if (callee.has(Trait.USES_ANGLE)) {
      caller.variables.writeAngle();
    }
    if (keepsItsEffect) {
      withArgumentsOnly(signature, callee);
    } else {
      withWholeStack(signature);
    }
    if (callee.has(Trait.SETS_ANGLE)) {
      caller.variables.set(Variable.ANGLE, caller.code.ask(Service.DEGREES, List.of()));
    }
  }

  /** Leaves the values beneath the arguments in locals, as an enclosing loop or branch expects. */
  private void withArgumentsOnly(Signature signature, Summary callee) {
    Builder code = caller.code;
    List<Value> arguments = caller.stack.pop(callee.takes());
    Value[] results = new Value[callee.leaves()];
    Runnable call =
        () -> {
          arguments.forEach(argument -> code.tell(Service.PUSH, List.of(argument)));
          code.perform(new Action.Call(signature), List.of());
          for (int i = results.length - 1; i >= 0; i--) {
            results[i] = code.mayBeLabel(code.ask(Service.POP, List.of()));
          }
        };
    if (callee.has(Trait.SUPERVISED)) {
      caller.stack.copied(call);
    } else {
      caller.stack.counted(call);
    }
    caller.stack.pushAll(Arrays.asList(results));
  }

  private void withWholeStack(Signature signature) {
    caller.stack.settle(0);
    caller.code.perform(new Action.Call(signature), List.of());
    caller.stack.assumeRoom(0);
  }
}
