package dev.stackyard.compiler.integers;

import dev.stackyard.compiler.ir.IntegerOperation;
import dev.stackyard.compiler.ir.Unhandled;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Interval arithmetic. It also follows where the same operation on doubles could give -0. */
final class Intervals {
  private Intervals() {}

  /** A unary operation has its operand in both places. A divisor is taken not to be 0. */
  static Range of(IntegerOperation operation, Range a, Range b) {
    boolean eitherHasMinusZero = a.hasMinusZero() || b.hasMinusZero();
    return switch (operation) {
      case ADD ->
          Range.of(a.low() + b.low(), a.high() + b.high())
              .withMinusZeroIf(a.hasMinusZero() && b.hasMinusZero());
      case SUBTRACT ->
          Range.of(a.low() - b.high(), a.high() - b.low())
              .withMinusZeroIf(a.hasMinusZero() && b.contains(0));
      case MULTIPLY ->
          corners(a, b, (x, y) -> x * y)
              .withMinusZeroIf(
                  eitherHasMinusZero
                      || (a.contains(0) && b.low() < 0)
                      || (b.contains(0) && a.low() < 0));
      case NEGATE -> Range.of(-a.high(), -a.low()).withMinusZeroIf(true);
      case ABS -> Range.of(Math.max(0, Math.max(a.low(), -a.high())), a.size());
      case MIN -> corners(a, b, Math::min).withMinusZeroIf(eitherHasMinusZero);
      case MAX -> corners(a, b, Math::max).withMinusZeroIf(eitherHasMinusZero);
      case QUOTIENT ->
          quotients(a, b, x -> (double) (long) x)
              .withMinusZeroIf(a.hasMinusZero() || a.low() < 0 || b.low() < 0);
      case FLOOR_DIVIDE ->
          quotients(a, b, Math::floor)
              .withMinusZeroIf(a.hasMinusZero() || (a.contains(0) && b.low() < 0));
      case REMAINDER ->
          Range.of(Math.min(0, a.low()), Math.max(0, a.high()))
              .cutTo(Range.within(b.size() - 1))
              .withMinusZeroIf(a.hasMinusZero() || a.low() < 0);
      case FLOOR_MOD -> Range.of(Math.min(0, b.low() + 1), Math.max(0, b.high() - 1));
      case COUNT_STEPS -> corners(a, b, (x, y) -> x < 0 ? 0 : Math.floor(x / y) + 1);
      case AND -> conjunctions(a, b);
      case OR, XOR -> bitsOf(a.hull(b));
      case SHIFT_LEFT -> corners(a, b, (x, y) -> Math.scalb(x, (int) y));
      case SHIFT_RIGHT -> corners(a, b, (x, y) -> Math.floor(Math.scalb(x, (int) -y)));
      case EQUAL -> truth(a.isPoint() && a.contains(b), !a.meets(b));
      case NOT_EQUAL -> truth(!a.meets(b), a.isPoint() && a.contains(b));
      case LESS -> truth(a.high() < b.low(), a.low() >= b.high());
      case LESS_OR_EQUAL -> truth(a.high() <= b.low(), a.low() > b.high());
      case GREATER -> of(IntegerOperation.LESS, b, a);
      case GREATER_OR_EQUAL -> of(IntegerOperation.LESS_OR_EQUAL, b, a);
      default -> throw new Unhandled(operation);
    };
  }

  /** For a function that is monotonic in each operand. */
  private static Range corners(Range a, Range b, DoubleBinaryOperator function) {
    double w = function.applyAsDouble(a.low(), b.low());
    double x = function.applyAsDouble(a.low(), b.high());
    double y = function.applyAsDouble(a.high(), b.low());
    double z = function.applyAsDouble(a.high(), b.high());
    return Range.of(
        Math.min(Math.min(w, x), Math.min(y, z)), Math.max(Math.max(w, x), Math.max(y, z)));
  }

  private static Range quotients(Range a, Range b, DoubleUnaryOperator rounding) {
    return b.contains(0)
        ? Range.within(a.size())
        : corners(a, b, (x, y) -> rounding.applyAsDouble(x / y));
  }

  private static Range conjunctions(Range a, Range b) {
    if (a.low() < 0 && b.low() < 0) {
      return bitsOf(a.hull(b));
    }
    return Range.of(
        0, a.low() < 0 ? b.high() : b.low() < 0 ? a.high() : Math.min(a.high(), b.high()));
  }

  /** All numbers that need no more bits. */
  private static Range bitsOf(Range range) {
    double beyond = 2.0 * Long.highestOneBit((long) Math.max(1, range.size()));
    return Range.of(range.low() < 0 ? -beyond : 0, beyond - 1);
  }

  private static Range truth(boolean always, boolean never) {
    return Range.of(always ? 1 : 0, never ? 0 : 1);
  }
}
