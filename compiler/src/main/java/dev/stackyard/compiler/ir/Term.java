package dev.stackyard.compiler.ir;

import java.util.List;

/**
 * An operation's derivative by one operand, as an expression in its operands and its result. A term
 * that mentions {@link #CHANGE} is the change in the result. Any other term is a factor for it.
 */
@SuppressWarnings("ClassInitializationDeadlock") // Its records are made only through it.
public sealed interface Term {
  Term A = new Operand(0);
  Term B = new Operand(1);
  Term C = new Operand(2);
  Term RESULT = new Result();

  /**
   * The change in the operand. A rule places it where no partial result can overflow or underflow.
   */
  Term CHANGE = new Change();

  Term ONE = number(1);

  /** A zero derivative: the result is independent of the operand, or piecewise constant in it. */
  Term ZERO = new Zero();

  /** The operation exists only at isolated values of the operand. */
  Term UNDEFINED = number(Double.NaN);

  record Operand(int index) implements Term {}

  record Result() implements Term {}

  record Change() implements Term {}

  record Literal(double value) implements Term {}

  record Zero() implements Term {}

  /**
   * The derivative of a piecewise operation: 0 where the gate is 0, and else the slope. It cannot
   * be nested in another term.
   */
  record Gated(Term gate, Term slope) implements Term {}

  /**
   * Refers to an operation by its method's name, since an enum constant cannot refer to a later
   * one.
   */
  record Applied(String method, List<Term> operands) implements Term {
    public Operation operation() {
      return Operation.named(method);
    }
  }

  static Term number(double value) {
    return new Literal(value);
  }

  static Term call(String method, Term... operands) {
    return new Applied(method, List.of(operands));
  }

  default Term plus(Term other) {
    return call("add", this, other);
  }

  default Term minus(Term other) {
    return call("subtract", this, other);
  }

  default Term times(Term other) {
    return call("multiply", this, other);
  }

  default Term times(double factor) {
    return times(number(factor));
  }

  default Term over(Term other) {
    return call("divide", this, other);
  }

  default Term negated() {
    return call("negate", this);
  }

  default Term squared() {
    return call("square", this);
  }

  /** This times the change, over a divisor. */
  default Term timesChangeOver(Term divisor) {
    return call("multiplyDivide", this, CHANGE, divisor);
  }

  /** Is 0 wherever this is, even if the other factor is infinite or NaN. */
  default Term timesUnlessZero(Term other) {
    return call("multiplyUnlessZero", this, other);
  }

  /** Returns the change in the result. */
  default Term timesChange() {
    return mentionsChange() ? this : equals(ONE) ? CHANGE : times(CHANGE);
  }

  private boolean mentionsChange() {
    return this instanceof Change
        || (this instanceof Applied applied
            && applied.operands().stream().anyMatch(Term::mentionsChange));
  }

  default boolean isFiniteConstant() {
    return this instanceof Literal literal && Double.isFinite(literal.value());
  }

  default Term where(Term gate) {
    return new Gated(gate, this);
  }

  /**
   * Makes a derivative NaN outside the operation's domain, where its formula would still give a
   * number.
   */
  default Term withinDomain() {
    return call("select", call("isNan", RESULT), RESULT, this);
  }
}
