package dev.stackyard.compiler.backend;

import dev.stackyard.compiler.ir.Operation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** A parsed {@link Operation#vectorCode()}: an operator with its arguments, or else a leaf. */
record VectorCode(String head, List<VectorCode> arguments) {
  static VectorCode of(Operation operation) {
    return parse(
        new ArrayDeque<>(List.of(operation.vectorCode().split(", |(?=[()])|(?<=\\()", -1))));
  }

  private static VectorCode parse(Deque<String> tokens) {
    String head = tokens.pop();
    List<VectorCode> arguments = new ArrayList<>();
    if ("(".equals(tokens.peek())) {
      tokens.pop();
      while (!")".equals(tokens.peek())) {
        arguments.add(parse(tokens));
      }
      tokens.pop();
    }
    return new VectorCode(head, arguments);
  }

  /** The number of calls to the Vector API that it takes. */
  int size() {
    boolean isOperand =
        arguments.isEmpty() && head.length() == 1 && Character.isLetter(head.charAt(0));
    return (isOperand ? 0 : 1) + arguments.stream().mapToInt(VectorCode::size).sum();
  }
}
