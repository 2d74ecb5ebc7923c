package dev.stackyard.compiler.ir.stack;

import dev.stackyard.compiler.ir.Operation;
import java.util.List;

/** What the steps of an {@link Instruction.Composite} work out. */
public sealed interface Meaning {
  Meaning PLAIN = new Plain();

  /** No more than the steps say. */
  record Plain() implements Meaning {}

  /** An operation, with corrections for operands outside its domain. */
  record Corrected(Operation operation) implements Meaning {}

  /**
   * A numerical problem in a function of a variable. It takes its guess or bounds from the stack,
   * and leaves its answer or NaN.
   */
  record Problem(Kind kind, Variable variable, List<Instruction> body) implements Meaning {}

  enum Kind {
    ROOT,
    ROOT_BETWEEN,
    INTEGRAL
  }
}
