package dev.stackyard.compiler.lower;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Instruction.Apply;
import dev.stackyard.compiler.ir.stack.Instruction.Branch;
import dev.stackyard.compiler.ir.stack.Instruction.Call;
import dev.stackyard.compiler.ir.stack.Instruction.CallHost;
import dev.stackyard.compiler.ir.stack.Instruction.Fit;
import dev.stackyard.compiler.ir.stack.Instruction.Invoke;
import dev.stackyard.compiler.ir.stack.Instruction.Jump;
import dev.stackyard.compiler.ir.stack.Instruction.Load;
import dev.stackyard.compiler.ir.stack.Instruction.LoadAt;
import dev.stackyard.compiler.ir.stack.Instruction.Loop;
import dev.stackyard.compiler.ir.stack.Instruction.Push;
import dev.stackyard.compiler.ir.stack.Instruction.Recur;
import dev.stackyard.compiler.ir.stack.Instruction.Shuffle;
import dev.stackyard.compiler.ir.stack.Instruction.Store;
import dev.stackyard.compiler.ir.stack.Instruction.StoreAt;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lowers the instructions of one routine. */
final class Lowering {
  final Routines routines;
  final Signature signature;
  final boolean hasMachine;
  final Builder code;
  final VirtualStack stack;
  final Variables variables;

  private final Map<String, Action> inputReads = new HashMap<>();
  private final Calls calls = new Calls(this);
  private final Loops loops = new Loops(this);

  Lowering(
      Routines routines,
      Signature signature,
      boolean hasMachine,
      Builder code,
      @Nullable Map<String, Value> arguments) {
    this.routines = routines;
    this.signature = signature;
    this.hasMachine = hasMachine;
    this.code = code;
    this.stack = new VirtualStack(code);
    this.variables = new Variables(code, arguments);
  }

  /** Lowers the routine's own code. */
  void body(Block block) {
    variables.moveToFrame(block.summary().array());
    lower(block.instructions());
  }

  void lower(List<Instruction> instructions) {
    for (Instruction instruction : instructions) {
      code.at(instruction.span());
      lower(instruction);
    }
  }

  /** Not quite an isolated call: labels that Java's caller left on the machine stay labels. */
  void callFromJava(Definition definition, boolean inline) {
    calls.inRadians(new Call(definition, false, definition.span()), inline);
  }

  private void lower(Instruction instruction) {
    if (instruction instanceof Push push) {
      stack.push(new Constant(push.value()));
    } else if (instruction instanceof Apply apply) {
      apply(apply);
    } else if (instruction instanceof Shuffle shuffle) {
      List<Value> taken = stack.pop(shuffle.takes());
      for (int index : shuffle.order()) {
        stack.push(taken.get(index));
      }
    } else if (instruction instanceof Fit) {
      fit(0);
    } else if (instruction instanceof Load load) {
      stack.push(variables.get(load.variable()));
    } else if (instruction instanceof Store store) {
      variables.set(store.variable(), stack.pop());
    } else if (instruction instanceof LoadAt) {
      stack.push(variables.element(stack.pop()));
    } else if (instruction instanceof StoreAt) {
      code.tell(Service.SET_ELEMENT, stack.pop(2));
    } else if (instruction instanceof Invoke invoke) {
      invoke(invoke);
    } else if (instruction instanceof CallHost host) {
      calls.host(host.function());
    } else if (instruction instanceof Call call) {
      calls.call(call, routines.shouldInline(call.callee()));
    } else if (instruction instanceof Recur) {
      calls.recur();
    } else if (instruction instanceof Branch branch) {
      branch(branch);
    } else if (instruction instanceof Loop loop) {
      loops.loop(loop);
    } else if (instruction instanceof Jump jump) {
      loops.jump(jump);
    }
  }

  void fit(int extra) {
    if (hasMachine) {
      stack.fit(extra);
    }
  }

  private void apply(Apply apply) {
    List<Value> operands = stack.pop(apply.operation().arity());
    Value result = code.compute(apply.operation(), operands);
    if (apply.sparesLabels()) {
      for (Value operand : operands) {
        if (!code.isNumber(operand)) {
          Value isLabel = code.compute(Operation.IS_LABEL, operand);
          result = code.mayBeLabel(code.compute(Operation.SELECT, isLabel, operand, result));
        }
      }
      if (operands.size() == 2 && !code.isNumber(operands.get(1))) {
        keepUnderLabel(operands.get(0), operands.get(1));
      }
    }
    stack.push(result);
  }

  /** With a label on top nothing is consumed, so the depth is known only at run time. */
  private void keepUnderLabel(Value under, Value top) {
    stack.settle(0);
    Value isLabel = code.compute(Operation.IS_LABEL, top);
    code.add(
        new If(isLabel, code.nested(() -> code.tell(Service.PUSH, List.of(under))), List.of()));
    stack.assumeRoom(0);
  }

  private void invoke(Invoke invoke) {
    Service service = invoke.service();
    List<Value> operands = stack.pop(service.takes());
    Action use = action(invoke);
    Value argument = service == Service.INPUT ? variables.argument(invoke.texts().get(0)) : null;
    if (service.traits().contains(Trait.WHOLE_STACK)) {
      stack.settle(0);
    }
    if (argument != null) {
      stack.push(argument);
    } else if (service == Service.ENTER && hasMachine) {
      // An overflow can be resumed, so it must find the machine up to date.
      variables.writeBack();
      stack.copied(() -> code.perform(use, operands));
    } else if (service.onlyMeters()) {
      if (hasMachine) {
        stack.counted(() -> code.perform(use, operands));
      }
    } else if (service.yields()) {
      Value result = code.value(use, operands);
      stack.push(service == Service.LABEL ? code.mayBeLabel(result) : result);
    } else if (!((service == Service.TRAP || service == Service.WARN) && operands.get(0).is(0))) {
      code.perform(use, operands);
    }
  }

  /**
   * Once an input is sure to have been read, later reads all but cannot fail, and share its site.
   */
  private Action action(Invoke invoke) {
    Action own = new Action.Use(invoke.service(), invoke.texts(), invoke.span());
    if (invoke.service() != Service.INPUT) {
      return own;
    } else if (code.isOutermost()) {
      inputReads.putIfAbsent(invoke.texts().get(0), own);
    }
    return inputReads.getOrDefault(invoke.texts().get(0), own);
  }

  private void branch(Branch branch) {
    Value condition = stack.pop();
    stack.require(branch.takes());
    if (condition instanceof Constant known) {
      lower(known.value() != 0 ? branch.then() : branch.otherwise());
      return;
    }
    List<Value> operands = stack.pop(branch.takes());
    int result = code.cell();
    code.add(
        new If(
            condition,
            arm(branch.then(), operands, result),
            arm(branch.otherwise(), operands, result)));
    stack.push(code.read(result));
  }

  private List<Statement> arm(List<Instruction> arm, List<Value> operands, int result) {
    return code.nested(
        () -> {
          int room = stack.room();
          stack.pushAll(operands);
          lower(arm);
          code.write(result, stack.pop());
          stack.assumeRoom(room);
        });
  }
}
