package dev.stackyard.compiler.calculus;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Variable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The variable of differentiation. It is one of several candidates, each a variable, an input or
 * both.
 *
 * @param variables with the number of the candidate that each holds
 * @param inputs likewise. Called definitions may read them too.
 * @param selector the input that picks a candidate by its number at run time; null if there is only
 *     one
 */
public record Seed(
    Map<Variable, Integer> variables, Map<String, Integer> inputs, @Nullable String selector) {

  public static Seed of(Variable variable) {
    return new Seed(Map.of(variable, 0), Map.of(), null);
  }

  public static Seed of(Variable variable, String input) {
    return new Seed(Map.of(variable, 0), Map.of(input, 0), null);
  }

  /** For the parameters of a formula, which its code may also hold in variables. */
  public static Seed ofParameters(List<String> names, @Nullable String selector) {
    Map<Variable, Integer> variables = new LinkedHashMap<>();
    Map<String, Integer> inputs = new HashMap<>();
    for (String name : names) {
      variables.put(new Variable(name, Variable.Lifetime.MACHINE_OR_INPUT), inputs.size());
      inputs.put(name, inputs.size());
    }
    return new Seed(variables, inputs, selector);
  }

  /** Pushes a candidate's slope and liveness, which are both 1 if it is the one picked. */
  Code pushTangent(int candidate, Code code) {
    return selector == null
        ? code.push(1).dup()
        : code.input(selector, "").apply(Operation.EQUAL, candidate).dup();
  }

  boolean isReadBy(Definition callee) {
    return callee.block().inputs().stream().anyMatch(use -> inputs.containsKey(use.name()));
  }
}
