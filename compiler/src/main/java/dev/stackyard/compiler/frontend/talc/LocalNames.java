package dev.stackyard.compiler.frontend.talc;

import dev.stackyard.compiler.ir.ListRef;
import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Span;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parameters and variables of the definition that is being read. */
final class LocalNames {
  final String definition;
  final ParameterList parameters;

  /** How many results a call of the definition to itself is taken to have. */
  final int assumedResults;

  private final Set<String> declared = new HashSet<>();
  private final Set<String> surelyAssigned = new HashSet<>();
  private final Map<String, ListRef> lists = new HashMap<>();

  /** The names that have been read as inputs or constants, with the first place of each. */
  private final Map<String, Span> outsideReads = new LinkedHashMap<>();

  private boolean recurs;

  LocalNames(String definition, ParameterList parameters, int assumedResults) {
    this.definition = definition;
    this.parameters = parameters;
    this.assumedResults = assumedResults;
    declared.addAll(parameters.names());
    surelyAssigned.addAll(parameters.names());
    parameters
        .listPositions()
        .forEach(
            position -> lists.put(parameters.names().get(position), parameters.listAt(position)));
  }

  boolean contains(String name) {
    return declared.contains(name);
  }

  Set<String> names() {
    return declared;
  }

  @Nullable ListRef list(String name) {
    return lists.get(name);
  }

  Variable read(Token name, Cursor cursor) {
    if (!surelyAssigned.contains(name.text())) {
      throw uninitialised(name.span(), cursor);
    }
    return Variable.local(name.text());
  }

  /** Returns whether this is the first time. */
  boolean noteOutsideRead(Token name) {
    return outsideReads.putIfAbsent(name.text(), name.span()) == null;
  }

  Variable assign(Token name, Cursor cursor) {
    if (lists.containsKey(name.text())) {
      throw cursor.error(
          name.span(),
          name.span().quoted() + " is a list, and a list cannot be changed",
          "choose another name");
    }
    declare(name, cursor);
    surelyAssigned.add(name.text());
    return Variable.local(name.text());
  }

  void nameList(Token name, ListRef list, Cursor cursor) {
    if (surelyAssigned.contains(name.text())) {
      throw cursor.error(
          name.span(),
          name.span().quoted() + " has a value already",
          "give the list a name of its own");
    }
    assign(name, cursor);
    lists.put(name.text(), list);
  }

  /** From here on, the name means no input or constant. */
  void declare(Token name, Cursor cursor) {
    Span earlier = outsideReads.get(name.text());
    if (earlier != null) {
      throw uninitialised(earlier, cursor);
    }
    declared.add(name.text());
  }

  /** Starts on a loop's body, which may never run. Returns the action that ends it. */
  Runnable enterLoop() {
    Set<String> before = Set.copyOf(surelyAssigned);
    return () -> {
      surelyAssigned.retainAll(before);
      lists.keySet().retainAll(before);
    };
  }

  void noteRecursion() {
    recurs = true;
  }

  boolean recurs() {
    return recurs;
  }

  private static Cursor.SyntaxError uninitialised(Span name, Cursor cursor) {
    return cursor.error(
        name,
        name.quoted() + " may not have been assigned here",
        "give it a value first, before any loop");
  }
}
