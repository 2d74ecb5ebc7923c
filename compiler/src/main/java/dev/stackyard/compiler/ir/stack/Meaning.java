package dev.stackyard.compiler.ir.stack;

import dev.stackyard.compiler.ir.Operation;

/** What the steps of an {@link Instruction.Composite} compute. */
public sealed interface Meaning {
  /** No more than the steps say. */
  record Plain() implements Meaning {}

  /** Nothing: the steps test some values, may fail, and leave the stack as it was. */
  record Check() implements Meaning {}

  /** An operation, with corrections for operands outside its domain. */
  record Corrected(Operation operation) implements Meaning {}

  /** A derivative. Its order counts the derivatives within it too. */
  record Derivative(int order) implements Meaning {}
}
