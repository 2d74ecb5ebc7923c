package dev.stackyard.compiler.frontend.talc;

import dev.stackyard.compiler.frontend.Code;
import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.stack.Variable;
import org.jspecify.annotations.Nullable;

/** The forms whose second argument names a variable of their first. */
enum Binder {
  SERIES(4, 4, "SERIES(term, k, from, to) adds up the term for k = from, from + 1 and so on"),
  PRODUCT(4, 4, "PRODUCT(factor, k, from, to) multiplies in the same way");

  private final int least;
  private final int most;
  private final String description;

  Binder(int least, int most, String description) {
    this.least = least;
    this.most = most;
    this.description = description;
  }

  static @Nullable Binder find(String name) {
    for (Binder binder : values()) {
      if (binder.name().equalsIgnoreCase(name)) {
        return binder;
      }
    }
    return null;
  }

  int least() {
    return least;
  }

  int most() {
    return most;
  }

  /** How it is written. */
  String form() {
    return description.substring(0, description.indexOf(')') + 1);
  }

  Help help() {
    return Help.of(name(), description);
  }

  /** Takes the arguments after the variable on the stack. */
  void emit(Variable variable, Code body, Code code) {
    switch (this) {
      case SERIES -> accumulate(Operation.ADD, 0, variable, body, code);
      case PRODUCT -> accumulate(Operation.MULTIPLY, 1, variable, body, code);
    }
  }

  /** A bound that is NaN gives NaN, and one that would never be reached is an error. */
  private static void accumulate(
      Operation operation, double empty, Variable variable, Code body, Code code) {
    Variable from = Variable.local(variable.name() + " from");
    Variable count = Variable.local(variable.name() + " count");
    Variable left = Variable.local(variable.name() + " left");
    code.over()
        .apply(Operation.SUBTRACT)
        .apply(Operation.FLOOR)
        .apply(Operation.ADD, 1)
        .store(count)
        .store(from);
    code.load(count)
        .apply(Operation.GREATER, 0x1p53)
        .trap("BAD COUNT", "a range must have fewer than 9e15 values");

    Code pass =
        code.nested()
            .load(from)
            .load(count)
            .load(left)
            .apply(Operation.SUBTRACT)
            .apply(Operation.ADD);
    pass.store(variable).addAll(body).apply(operation);
    Code loop = code.nested().push(empty).load(count).loop(left, pass);
    Code none =
        code.nested()
            .load(count)
            .apply(Operation.LESS, 1)
            .push(empty)
            .push(Double.NaN)
            .apply(Operation.SELECT);
    code.load(count).apply(Operation.GREATER_OR_EQUAL, 1).branch(loop, none);
  }
}
