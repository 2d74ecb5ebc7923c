package dev.stackyard.compiler.lower;

import dev.stackyard.compiler.calculus.NumericalMethods;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.Unhandled;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Instruction.Apply;
import dev.stackyard.compiler.ir.stack.Instruction.Branch;
import dev.stackyard.compiler.ir.stack.Instruction.Call;
import dev.stackyard.compiler.ir.stack.Instruction.CallHost;
import dev.stackyard.compiler.ir.stack.Instruction.CheckLimit;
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
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.source.Work;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lowers the instructions of one routine. */
final class Lowering implements Flow {
  private final Builder code;
  private final Origins origins;
  private final boolean hasMachine;
  private final Calls calls;
  private final Loops loops;
  private final ListLowering lists;
  private final Map<String, Action> inputReads = new HashMap<>();
  private final Callees callees;

  Lowering(Builder code, Origins origins, Callees callees, Convention.Site site) {
    this.code = code;
    this.origins = origins;
    this.callees = callees;
    this.hasMachine = site.hasMachine();
    this.calls = new Calls(code, callees, site, this);
    this.lists = new ListLowering(code);
    this.loops = new Loops(code, hasMachine, this);
  }

  SymbolicState start() {
    return new SymbolicState(new VirtualStack(code), new Variables(code, origins));
  }

  /** Lowers the routine's own code. */
  SymbolicState body(Block block, SymbolicState state) {
    Work.earn(block.instructions().size());
    state.variables().moveToFrame(block.summary().array());
    return lower(block.instructions(), state);
  }

  SymbolicState callFromJava(Definition definition, Inlining inlining, SymbolicState state) {
    return calls.callFromJava(definition, inlining, state);
  }

  @Override
  public SymbolicState lower(List<Instruction> instructions, SymbolicState start) {
    SymbolicState state = start;
    for (Instruction instruction : Work.over(instructions)) {
      code.at(instruction.span());
      if (instruction instanceof Call call) {
        state = calls.call(call, state);
      } else if (instruction instanceof Recur recur) {
        state = calls.recur(recur, state);
      } else if (instruction instanceof Branch branch) {
        state = branch(branch, state);
      } else if (instruction instanceof Loop loop) {
        state = loops.loop(loop, state);
      } else if (instruction instanceof Instruction.Composite composite) {
        Set<Variable> outer = state.variables().locals();
        state = lower(composite.steps(), state);
        state.variables().dropFreshExcept(outer);
      } else if (instruction instanceof Instruction.Solve solve) {
        state = lower(NumericalMethods.expand(solve, callees.differentiator()), state);
      } else {
        step(instruction, state);
      }
    }
    return state;
  }

  /** Lowers an instruction that holds no others. */
  private void step(Instruction instruction, SymbolicState state) {
    VirtualStack stack = state.stack();
    Variables variables = state.variables();
    if (instruction instanceof Push push) {
      stack.push(new Constant(push.value()));
    } else if (instruction instanceof Apply apply) {
      apply(apply, stack);
    } else if (instruction instanceof Shuffle shuffle) {
      List<Value> taken = stack.pop(shuffle.takes());
      for (int index : shuffle.order()) {
        stack.push(taken.get(index));
      }
    } else if (instruction instanceof CheckLimit) {
      if (hasMachine) {
        stack.checkLimit(0);
      }
    } else if (instruction instanceof Load load) {
      stack.push(variables.get(load.variable()));
    } else if (instruction instanceof Store store) {
      variables.store(store.variable(), stack.pop());
    } else if (instruction instanceof LoadAt) {
      stack.push(variables.element(stack.pop()));
    } else if (instruction instanceof StoreAt) {
      Value index = stack.pop();
      variables.storeElement(stack.pop(), index);
    } else if (instruction instanceof Invoke invoke) {
      invoke(invoke, state);
    } else if (instruction instanceof CallHost host) {
      calls.host(host.function(), stack);
    } else if (instruction instanceof Instruction.PushTable push) {
      stack.push(code.constant(push.table()));
    } else if (instruction instanceof Instruction.MakeList make) {
      stack.push(lists.make(code.asNumbers(stack.pop(make.length()))));
    } else if (instruction instanceof Instruction.OnList onList) {
      stack.push(
          lists.apply(onList.operation(), code.asNumbers(stack.pop(onList.operation().arity()))));
    } else if (instruction instanceof Jump jump) {
      loops.jump(jump, state);
    } else {
      throw new Unhandled(instruction);
    }
  }

  private SymbolicState branch(Branch branch, SymbolicState state) {
    Value condition = state.stack().pop();
    if (condition instanceof Constant known) {
      return lower(known.value() != 0 ? branch.then() : branch.otherwise(), state);
    }
    SymbolicState.Arm then = arm(branch.then(), state.fork());
    return SymbolicState.merge(code, condition, then, arm(branch.otherwise(), state));
  }

  private SymbolicState.Arm arm(List<Instruction> instructions, SymbolicState start) {
    SymbolicState[] end = {start};
    List<Statement> block = code.nested(() -> end[0] = lower(instructions, start));
    return new SymbolicState.Arm(block, end[0]);
  }

  private void apply(Apply apply, VirtualStack stack) {
    Operation operation = apply.operation();
    List<Value> operands = stack.pop(operation.arity());
    if (!apply.skipsLabels()) {
      stack.push(
          code.compute(operation, operation.quietsLabels() ? operands : code.asNumbers(operands)));
      return;
    }
    Value result = code.compute(operation, operands);
    for (Value operand : operands) {
      if (!code.isNumber(operand)) {
        Value isLabel = code.compute(Operation.IS_LABEL, operand);
        result = code.mayBeLabel(code.compute(Operation.SELECT, isLabel, operand, result));
      }
    }
    if (operands.size() == 2 && !code.isNumber(operands.get(1))) {
      keepUnderLabel(operands.get(0), operands.get(1), stack);
    }
    stack.push(result);
  }

  /** With a label on top the operation pops nothing, so the depth is known only at run time. */
  private void keepUnderLabel(Value under, Value top, VirtualStack stack) {
    stack.holdExactly(0);
    Value isLabel = code.compute(Operation.IS_LABEL, top);
    code.add(
        new If(isLabel, code.nested(() -> code.invoke(Service.PUSH, List.of(under))), List.of()));
    stack.assumeRoom(0);
  }

  private void invoke(Invoke invoke, SymbolicState state) {
    VirtualStack stack = state.stack();
    Service service = invoke.service();
    List<Value> operands = stack.pop(service.takes());
    Value argument = service.readsInput() ? origins.argument(invoke.texts().get(0)) : null;
    if (argument != null || (service == Service.INPUT_OR && !hasMachine)) {
      stack.push(argument != null ? argument : operands.get(0));
      return;
    }
    Action use = action(invoke);
    if (service.traits().contains(Trait.WHOLE_STACK)) {
      stack.holdExactly(0);
    } else if (service == Service.ENTER && hasMachine) {
      // A calculator carries on after an overflow, so the machine must be up to date by then.
      state.variables().writeBack();
      stack.holdExactly(0);
    }
    if (service.onlyEnforcesLimits()) {
      if (hasMachine) {
        stack.counted(() -> code.perform(use, operands));
      }
    } else if (service.yields()) {
      Value result = code.value(use, operands);
      stack.push(service == Service.LABEL ? code.mayBeLabel(result) : result);
    } else if (!(service.checks() && operands.get(0).is(0))) {
      code.perform(use, operands);
    }
  }

  /**
   * Later reads of an input reuse the first read's source position, which keeps the constant pool
   * small.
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
}
