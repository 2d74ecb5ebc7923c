package dev.stackyard.compiler.frontend.talc.resolve;

import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.NamedConstant;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the top-level statements so far have declared. The emitter adds to it, and the resolver
 * reads it.
 */
public final class Globals {
  private final Rules rules;
  private final Context context;
  private final Names definitions;
  private final Map<String, Declaration.Global> variables = new HashMap<>();
  private final Map<String, NamedConstant> constants = new HashMap<>();

  /** The names of the constants that are CONSTs, rather than lists that were assigned. */
  private final Map<String, NamedConstant> declared = new HashMap<>();

  /** The list variables whose values are more than a literal or a name. */
  private final Set<String> computed = new HashSet<>();

  /** The assignments whose values some definition keeps. */
  private final Set<Span> captured = Collections.newSetFromMap(new WeakHashMap<>());

  /** The names that statements with errors were meant to declare. */
  private final Set<String> brokenValues = new HashSet<>();

  private final Set<String> brokenFunctions = new HashSet<>();

  /**
   * The inputs that the top level has read, in order, if a formula's parameters follow that order.
   */
  private final List<String> inputs = new ArrayList<>();

  private @Nullable Deque<Runnable> undo;

  public Globals(Rules rules, Context context, Names definitions) {
    this.rules = rules;
    this.context = context;
    this.definitions = definitions;
  }

  public Rules rules() {
    return rules;
  }

  public Context context() {
    return context;
  }

  public Names definitions() {
    return definitions;
  }

  public Declaration.@Nullable Global variable(String name) {
    return variables.get(name);
  }

  public @Nullable NamedConstant constant(String name) {
    return constants.get(name);
  }

  boolean isComputed(String name) {
    return computed.contains(name);
  }

  void setComputed(String name, boolean isComputed) {
    if (isComputed) {
      computed.add(name);
    } else {
      computed.remove(name);
    }
  }

  boolean isConst(String name) {
    return declared.containsKey(name);
  }

  /** Those of the variables and constants, the libraries' too. */
  List<String> valueNames() {
    return Stream.of(variables.keySet(), constants.keySet(), definitions.constantNames())
        .flatMap(Set::stream)
        .toList();
  }

  public void assign(Declaration.Global variable) {
    release(variable.name());
    put(variables, variable.name(), variable);
  }

  public void define(NamedConstant constant, boolean isConst) {
    release(constant.name());
    put(constants, constant.name(), constant);
    put(declared, constant.name(), isConst ? constant : null);
  }

  private void release(String name) {
    brokenValues.remove(name);
    put(constants, name, null);
    put(variables, name, null);
  }

  public void markValueBroken(String name) {
    brokenValues.add(name);
  }

  public void markFunctionBroken(String name, boolean isBroken) {
    if (isBroken) {
      brokenFunctions.add(Names.key(name));
    } else {
      brokenFunctions.remove(Names.key(name));
    }
  }

  boolean isBrokenValue(String name) {
    return brokenValues.contains(name);
  }

  boolean isBrokenFunction(String name) {
    return !brokenFunctions.isEmpty() && brokenFunctions.contains(Names.key(name));
  }

  /** A source with errors never runs, so the next one starts without its broken names. */
  public void beginSource() {
    brokenValues.clear();
    brokenFunctions.clear();
  }

  void capture(Span assignment) {
    captured.add(assignment);
  }

  boolean isCaptured(Span assignment) {
    return captured.contains(assignment);
  }

  void noteInput(String name) {
    if (context.declared().hasLists() && !inputs.contains(name)) {
      inputs.add(name);
    }
  }

  /** The place of an input among those read so far, or else the place that it would get. */
  int positionOfInput(String name) {
    return inputs.contains(name) ? inputs.indexOf(name) : inputs.size();
  }

  /** Returns an action that forgets whatever is declared from now on. Only the latest one works. */
  public Runnable checkpoint() {
    Runnable restoreDefinitions = definitions.checkpoint();
    Deque<Runnable> changes = new ArrayDeque<>();
    undo = changes;
    return () -> {
      restoreDefinitions.run();
      while (!changes.isEmpty()) {
        changes.pop().run();
      }
    };
  }

  private <T> void put(Map<String, T> table, String name, @Nullable T value) {
    T previous = value == null ? table.remove(name) : table.put(name, value);
    if (undo != null && (value != null || previous != null)) {
      undo.push(() -> table.compute(name, (key, current) -> previous));
    }
  }
}
