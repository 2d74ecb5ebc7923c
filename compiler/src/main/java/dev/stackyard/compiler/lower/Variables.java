package dev.stackyard.compiler.lower;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Instruction.Loop;
import dev.stackyard.compiler.ir.stack.Instruction.StoreAt;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.ir.stack.Variable.Lifetime;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.source.Work;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The value that each variable has at the point being lowered.
 *
 * <p>A machine gets back only the variables that a run has really stored, since a stored one
 * shadows the input of its name from later runs. So each has a flag that says whether it was
 * stored. The flag is itself a variable.
 */
final class Variables {
  /** The set of the array's elements that have been stored by index. */
  private static final Variable STORED_ELEMENTS = new Variable("stored", Lifetime.SETTING);

  private final Builder code;
  private final Origins origins;
  private final Map<Variable, Value> nonLocals = new LinkedHashMap<>();
  private Scope scope = new Scope(new LinkedHashMap<>(), List.of());

  /**
   * The variables of one call.
   *
   * @param array those that live in the frame, because they are also reached by index
   */
  record Scope(Map<Variable, Value> locals, List<Variable> array) {}

  Variables(Builder code, Origins origins) {
    this.code = code;
    this.origins = origins;
  }

  /** Returns an independent copy. */
  Variables fork() {
    forgetTemporaries();
    Work.spend(nonLocals.size());
    Variables twin = new Variables(code, origins);
    twin.nonLocals.putAll(nonLocals);
    twin.scope = new Scope(new LinkedHashMap<>(scope.locals), scope.array);
    return twin;
  }

  void moveToFrame(List<Variable> variables) {
    for (int i = 0; i < variables.size(); i++) {
      code.invoke(Service.SET_ELEMENT, List.of(get(variables.get(i)), new Constant(i)));
    }
    scope = new Scope(scope.locals, variables);
  }

  Value get(Variable variable) {
    if (isInFrame(variable)) {
      return element(new Constant(scope.array.indexOf(variable)));
    }
    Value value = tableOf(variable).get(variable);
    if (value == null && variable.isTemporary()) {
      throw new IllegalStateException(variable.name() + " is read beyond its basic block");
    }
    return value != null ? value : origins.initialValue(variable);
  }

  /** Assigns to a variable, and marks it to be written back to the machine. */
  void store(Variable variable, Value value) {
    if (isInFrame(variable)) {
      code.invoke(Service.SET_ELEMENT, List.of(value, new Constant(scope.array.indexOf(variable))));
    } else {
      bind(variable, value);
    }
    if (origins.isPersistent(variable)) {
      bind(storedFlagOf(variable), Constant.ONE);
    }
  }

  /** Sets a variable's symbolic value, without marking it as stored. */
  void bind(Variable variable, Value value) {
    code.debug.assign(variable, value);
    tableOf(variable).put(variable, value);
  }

  Value element(Value index) {
    return code.mayBeLabel(code.invokeForValue(Service.ELEMENT, List.of(index)));
  }

  void storeElement(Value value, Value index) {
    code.invoke(Service.SET_ELEMENT, List.of(value, index));
    if (origins.isPersistent(scope.array.get(0))) {
      bind(STORED_ELEMENTS, code.compute(Operation.WITH_BIT, get(STORED_ELEMENTS), index));
    }
  }

  /** Starts an inlined call, which has local variables of its own, and returns the caller's. */
  Scope enterCall() {
    Scope callers = scope;
    scope = new Scope(new LinkedHashMap<>(), List.of());
    return callers;
  }

  void leaveCall(Scope callers) {
    scope = callers;
  }

  Set<Variable> locals() {
    Work.spend(2L * scope.locals.size());
    return new HashSet<>(scope.locals.keySet());
  }

  /** Drops scratch variables. Otherwise every later branch would copy and merge them. */
  void dropFreshExcept(Set<Variable> kept) {
    scope.locals.keySet().removeIf(variable -> variable.isFresh() && !kept.contains(variable));
  }

  private void forgetTemporaries() {
    Work.spend(scope.locals.size());
    scope.locals.keySet().removeIf(Variable::isTemporary);
  }

  /** The variables whose values differ between this state and another fork. */
  Set<Variable> differencesFrom(Variables twin) {
    forgetTemporaries();
    twin.forgetTemporaries();
    Work.spend(2L * nonLocals.size());
    Set<Variable> different = new LinkedHashSet<>();
    for (Map<Variable, Value> table :
        List.of(nonLocals, scope.locals, twin.nonLocals, twin.scope.locals)) {
      for (Variable variable : table.keySet()) {
        if (!Objects.equals(
            tableOf(variable).get(variable), twin.tableOf(variable).get(variable))) {
          different.add(variable);
        }
      }
    }
    return different;
  }

  /**
   * The variables that a loop may assign, not counting its callees. A fresh one that begins and
   * ends within a composite is left out.
   */
  Set<Variable> boundBy(Loop loop) {
    Set<Variable> bound = new LinkedHashSet<>();
    addBindings(List.of(loop), false, bound);
    return bound;
  }

  private void addBindings(List<Instruction> block, boolean isInComposite, Set<Variable> bound) {
    for (Instruction instruction : Work.over(block)) {
      if (!(instruction instanceof StoreAt store)) {
        for (Variable variable : instruction.stored()) {
          if (!(isInComposite && variable.isFresh()) || scope.locals.containsKey(variable)) {
            addBindings(variable, bound);
          }
        }
      } else if (origins.isPersistent(store.array().get(0))) {
        bound.add(STORED_ELEMENTS);
      }
      for (List<Instruction> inner : instruction.blocks()) {
        addBindings(inner, isInComposite || instruction instanceof Instruction.Composite, bound);
      }
    }
  }

  /** Brings the machine's variables and angle unit up to date. */
  void writeBack() {
    Set<Variable> candidates = new LinkedHashSet<>(nonLocals.keySet());
    candidates.addAll(scope.array);
    for (Variable variable : candidates) {
      Value stored = origins.isPersistent(variable) ? wasStored(variable) : Constant.ZERO;
      Runnable write = () -> origins.storeInMachine(variable, get(variable));
      if (stored.is(1)) {
        write.run();
      } else if (!stored.is(0)) {
        code.add(new If(stored, code.nested(write), List.of()));
      }
    }
  }

  private Value wasStored(Variable variable) {
    if (variable.equals(Variable.ANGLE)) {
      // Storing a variable would shadow an input of its name, but the angle unit has no such input.
      return Constant.ONE;
    }
    Value mark = get(storedFlagOf(variable));
    if (mark.is(1) || !isInFrame(variable)) {
      return mark;
    }
    Constant bit = new Constant(scope.array.indexOf(variable));
    return code.compute(
        Operation.MAX, mark, code.compute(Operation.HAS_BIT, get(STORED_ELEMENTS), bit));
  }

  private void addBindings(Variable stored, Set<Variable> bound) {
    if (!isInFrame(stored) && !stored.isTemporary()) {
      bound.add(stored);
    }
    if (origins.isPersistent(stored) && !get(storedFlagOf(stored)).is(1)) {
      bound.add(storedFlagOf(stored));
    }
  }

  private static Variable storedFlagOf(Variable variable) {
    return new Variable("stored " + variable.name(), Lifetime.SETTING);
  }

  private boolean isInFrame(Variable variable) {
    return scope.array.contains(variable);
  }

  private Map<Variable, Value> tableOf(Variable variable) {
    return variable.lifetime() == Lifetime.CALL ? scope.locals : nonLocals;
  }
}
