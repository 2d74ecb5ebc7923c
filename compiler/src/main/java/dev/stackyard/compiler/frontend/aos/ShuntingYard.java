package dev.stackyard.compiler.frontend.aos;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The manual's algorithm, run while compiling. The pending operators exist only here; their left
 * operands wait on the stack, and X is a variable.
 */
final class ShuntingYard {
  private final Variable x;
  private final boolean traces;

  /** Innermost last. */
  private final List<Pending> pending = new ArrayList<>();

  /** How many of those are parentheses or powers, the only ones that can pile up. */
  private int nesting;

  boolean degrees = true;

  /** Whether the last line ended on an operand that a pending operator has yet to use. */
  boolean holdsUnusedOperand;

  /** An operator, or without an operation an open parenthesis. */
  private record Pending(@Nullable Operation operation, Span span) {
    int precedence() {
      if (operation == null) {
        return 0;
      }
      return switch (operation) {
        case ADD, SUBTRACT -> 1;
        case POW, ROOT -> 3;
        default -> 2;
      };
    }

    boolean nests() {
      return operation == null || operation == Operation.POW || operation == Operation.ROOT;
    }
  }

  ShuntingYard(Variable x, boolean traces) {
    this.x = x;
    this.traces = traces;
  }

  Runnable checkpoint() {
    List<Pending> saved = List.copyOf(pending);
    int savedNesting = nesting;
    boolean savedDegrees = degrees;
    boolean savedHoldsOperand = holdsUnusedOperand;
    return () -> {
      pending.clear();
      pending.addAll(saved);
      nesting = savedNesting;
      degrees = savedDegrees;
      holdsUnusedOperand = savedHoldsOperand;
    };
  }

  List<String> pendingKeys() {
    return pending.stream()
        .map(entry -> entry.operation() == null ? "(" : entry.span().text())
        .toList();
  }

  boolean isIdle() {
    return pending.isEmpty();
  }

  int nesting() {
    return nesting;
  }

  /** Moves the top of the stack into X. */
  void enter(Code code) {
    code.store(x);
  }

  Code recall(Code code) {
    return code.load(x);
  }

  void operator(Operation operation, Span span, Code code) {
    Pending next = new Pending(degrees ? operation.inDegrees() : operation, span);
    while (!next.nests() && !isIdle() && top().precedence() >= next.precedence()) {
      reduce(code);
    }
    recall(code);
    push(next);
  }

  void open(Span span) {
    push(new Pending(null, span));
  }

  /** Evaluates everything since the innermost parenthesis, and returns whether there is one. */
  boolean reduceGroup(Code code) {
    while (!isIdle() && top().operation() != null) {
      reduce(code);
    }
    return !isIdle();
  }

  /** Returns false if there is no parenthesis to close. */
  boolean close(Code code) {
    boolean found = reduceGroup(code);
    if (found) {
      pop();
    }
    return found;
  }

  void closeAll(Code code) {
    while (!isIdle()) {
      close(code);
    }
  }

  void reset(Code code) {
    while (!isIdle()) {
      if (pop().operation() != null) {
        code.drop();
      }
    }
    enter(code.push(0));
  }

  private void reduce(Code code) {
    recall(code).apply(requireNonNull(pop().operation()));
    if (traces) {
      code.dup().invoke(Service.PRINT_TWELVE_DIGITS);
    }
    enter(code);
  }

  private Pending top() {
    return pending.get(pending.size() - 1);
  }

  private void push(Pending entry) {
    pending.add(entry);
    nesting += entry.nests() ? 1 : 0;
  }

  private Pending pop() {
    nesting -= top().nests() ? 1 : 0;
    return pending.remove(pending.size() - 1);
  }
}
