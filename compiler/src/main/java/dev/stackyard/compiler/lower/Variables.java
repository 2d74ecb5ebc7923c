package dev.stackyard.compiler.lower;

import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.ir.stack.Variable.Lifetime;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The value that each variable has at the point being lowered. */
final class Variables {
  private final Builder code;

  /** The arguments of a formula, which stand in for a machine's inputs and variables. */
  private final @Nullable Map<String, Value> arguments;

  private final Map<Variable, Value> lasting = new HashMap<>();
  private final Set<Variable> changed = new LinkedHashSet<>();
  private Map<Variable, Value> locals = new HashMap<>();

  /** Variables that live in the frame, because they are also reached by index. */
  private List<Variable> array = List.of();

  Variables(Builder code, @Nullable Map<String, Value> arguments) {
    this.code = code;
    this.arguments = arguments;
  }

  @Nullable Value argument(String name) {
    return arguments == null ? null : arguments.get(name);
  }

  void moveToFrame(List<Variable> variables) {
    for (int i = 0; i < variables.size(); i++) {
      Value start = get(variables.get(i));
      code.tell(Service.SET_ELEMENT, List.of(start, new Constant(i)));
      set(variables.get(i), start);
    }
    array = variables;
  }

  boolean isInFrame(Variable variable) {
    return array.contains(variable);
  }

  Value get(Variable variable) {
    if (isInFrame(variable)) {
      return element(new Constant(array.indexOf(variable)));
    } else if (variable.lifetime() == Lifetime.CALL) {
      return locals.getOrDefault(variable, Constant.ZERO);
    }
    Value value = lasting.get(variable);
    if (value == null) {
      value = fetch(variable);
      lasting.put(variable, value);
    }
    return value;
  }

  Value element(Value index) {
    return code.mayBeLabel(code.ask(Service.ELEMENT, List.of(index)));
  }

  void set(Variable variable, Value value) {
    if (isInFrame(variable)) {
      code.tell(Service.SET_ELEMENT, List.of(value, new Constant(array.indexOf(variable))));
    } else if (variable.lifetime() == Lifetime.CALL) {
      locals.put(variable, value);
    } else {
      lasting.put(variable, value);
      changed.add(variable);
    }
  }

  /** Lowers an inlined call, which has local variables of its own. */
  void inFreshCall(Runnable action) {
    Map<Variable, Value> callersLocals = locals;
    List<Variable> callersArray = array;
    locals = new HashMap<>();
    array = List.of();
    action.run();
    locals = callersLocals;
    array = callersArray;
  }

  /** Brings the machine's variables and angle unit up to date. */
  void writeBack() {
    for (Variable variable : changed) {
      if (variable.equals(Variable.ANGLE)) {
        writeAngle();
      } else if (arguments == null) {
        code.tell(Service.STORE, List.of(get(variable)), variable.name());
      }
    }
  }

  void writeAngle() {
    code.tell(Service.SET_DEGREES, List.of(get(Variable.ANGLE)));
  }

  private Value fetch(Variable variable) {
    boolean seeded = variable.lifetime() == Lifetime.SEEDED;
    if (arguments != null) {
      return seeded ? arguments.getOrDefault(variable.name(), Constant.ZERO) : Constant.ZERO;
    } else if (variable.equals(Variable.ANGLE)) {
      return code.askOutermost(Service.DEGREES);
    }
    Service load = seeded ? Service.LOAD_OR_INPUT : Service.LOAD;
    return code.mayBeLabel(code.askOutermost(load, variable.name()));
  }
}
