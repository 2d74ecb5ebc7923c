package dev.stackyard.compiler.ir.stack;

import dev.stackyard.compiler.ir.Operation;

/** What the steps of an {@link Instruction.Composite} compute. */
public sealed interface Meaning {
  /** An ordinary group, with no special meaning. */
  record Plain() implements Meaning {}

  /** A check: the steps may fail, and leave the stack unchanged. */
  record Check() implements Meaning {}

  /** An operation, with corrections for operands outside its domain. */
  record Corrected(Operation operation) implements Meaning {}

  /** A derivative. Its order counts the derivatives within it too. */
  record Derivative(int order) implements Meaning {}
}
