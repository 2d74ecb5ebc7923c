package dev.stackyard.compiler.ir;

import org.jspecify.annotations.Nullable;

/**
 * The operations on ints and longs. Each works in the type of its first operand, and none
 * overflows.
 */
public enum IntegerOperation {
  ADD,
  SUBTRACT,
  MULTIPLY,
  /** Gives the nearest long if the product does not fit. */
  SATURATED_MULTIPLY,
  NEGATE,
  ABS,
  MIN,
  MAX,
  /** Rounds towards zero. */
  QUOTIENT,
  REMAINDER,
  FLOOR_DIVIDE,
  FLOOR_MOD,
  /** Of longs: how many of the values 0, b, 2b and so on are at most a. */
  COUNT_STEPS,
  AND,
  OR,
  XOR,
  /** The count of a shift is an int. */
  SHIFT_LEFT,
  SHIFT_RIGHT,

  // These give an int. They can also compare doubles.
  EQUAL,
  NOT_EQUAL,
  LESS,
  LESS_OR_EQUAL,
  GREATER,
  GREATER_OR_EQUAL,

  /** Gives the same number in the type of its result. */
  CONVERT,
  /** The same, from a long below 2^51 in size to a double. */
  CONVERT_SMALL,
  /** From a double to a long. Gives the least long for a fraction, for NaN and for -0. */
  CONVERT_IF_WHOLE,
  /** From a double that is no fraction to a long. Gives the least long for NaN. */
  CONVERT_ROUNDED,
  /** Of a list or a matrix. */
  LENGTH;

  /** Returns null unless the operation is a comparison. */
  public static @Nullable IntegerOperation comparing(Operation operation) {
    return operation.isComparison() ? valueOf(operation.name()) : null;
  }

  public boolean isComparison() {
    return switch (this) {
      case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> true;
      default -> false;
    };
  }

  /** Whether the low bits of its result depend only on the low bits of its operands. */
  public boolean isModular() {
    return switch (this) {
      case ADD, SUBTRACT, MULTIPLY, NEGATE, AND, OR, XOR -> true;
      default -> false;
    };
  }
}
