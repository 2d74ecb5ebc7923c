package dev.stackyard.compiler.frontend.rpn;

import dev.stackyard.compiler.frontend.Code;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.stack.Block.InputUse;
import dev.stackyard.compiler.ir.stack.Instruction.LoadAt;
import dev.stackyard.compiler.ir.stack.Instruction.StoreAt;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.ir.stack.Variable.Lifetime;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The variables {@code a} to {@code z} of the top level or of one definition. */
final class Letters {
  private final List<Variable> all = new ArrayList<>();

  /** Those assigned so far in the text. Reading any other at the top level reads an input. */
  private final Set<Variable> written = new HashSet<>();

  private Letters(Lifetime lifetime) {
    for (char letter = 'a'; letter <= 'z'; letter++) {
      all.add(new Variable(String.valueOf(letter), lifetime));
    }
  }

  static Letters ofTopLevel() {
    return new Letters(Lifetime.SEEDED);
  }

  static Letters ofDefinition() {
    return new Letters(Lifetime.CALL);
  }

  static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  Variable get(char letter) {
    return all.get(letter - 'a');
  }

  /** Returns whether it was already marked. */
  boolean markWritten(Variable variable) {
    return !written.add(variable);
  }

  void markUnwritten(Variable variable) {
    written.remove(variable);
  }

  void markRead(Variable variable, Span span, Code code) {
    if (variable.lifetime() == Lifetime.SEEDED && !written.contains(variable)) {
      code.noteInput(new InputUse(variable.name(), span, true));
    }
  }

  /** Compiles a {@code $} word. A capital letter takes an index from the stack. */
  void access(char letter, char action, Span span, Code code) {
    if (letter < 'a') {
      accessElement(letter - 'A', action, span, code);
      return;
    }
    Variable variable = get(letter);
    switch (action) {
      case '@' -> markRead(variable, span, code.load(variable));
      case '!' -> code.store(variable);
      case '0' -> code.push(0).store(variable);
      default -> code.load(variable).swap().apply(update(action)).store(variable);
    }
    if (action != '@') {
      markWritten(variable);
    }
  }

  void printAll(Code code) {
    all.forEach(variable -> code.load(variable).invoke(Service.PRINT_VARIABLE, variable.name()));
  }

  void clearAll(Code code) {
    all.forEach(variable -> code.push(0).store(variable));
    written.addAll(all);
  }

  private void accessElement(int first, char action, Span span, Code code) {
    code.apply(Operation.FLOOR).apply(Operation.ADD, first - 1);
    code.dup().apply(Operation.GREATER_OR_EQUAL, 0).over().apply(Operation.LESS, all.size());
    code.apply(Operation.NOT_EQUAL)
        .trap("BAD INDEX", "the index falls outside the variables a to z");
    switch (action) {
      case '@' -> code.add(new LoadAt(all, span));
      case '!' -> code.add(new StoreAt(all, span));
      case '0' -> code.push(0).swap().add(new StoreAt(all, span));
      default -> {
        code.dup().add(new LoadAt(all, span)).shuffle(3, 1, 2, 0);
        code.apply(update(action)).swap().add(new StoreAt(all, span));
      }
    }
  }

  private static Operation update(char action) {
    return switch (action) {
      case '+' -> Operation.ADD;
      case '-' -> Operation.SUBTRACT;
      case '*' -> Operation.MULTIPLY;
      default -> Operation.DIVIDE;
    };
  }
}
