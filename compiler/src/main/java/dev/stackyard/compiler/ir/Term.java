package dev.stackyard.compiler.ir;

import java.util.List;

/** An operation's derivative by one of its operands, as an expression in those and its result. */
@SuppressWarnings("ClassInitializationDeadlock") // Its records are made only through it.
public sealed interface Term {
  Term A = new Operand(0);
  Term B = new Operand(1);
  Term C = new Operand(2);
  Term RESULT = new Result();
  Term ONE = number(1);

  /** The result does not depend on the operand, or does so only in jumps. */
  Term FLAT = new Flat();

  /** The operation exists only at isolated values of the operand. */
  Term UNDEFINED = number(Double.NaN);

  record Operand(int index) implements Term {}

  record Result() implements Term {}

  record Literal(double value) implements Term {}

  record Flat() implements Term {}

  /** Flat wherever the gate is 0. Stands only at the top of a term. */
  record Gated(Term gate, Term slope) implements Term {}

  /** Names its operation's method, since a row of the table cannot refer to a later one. */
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

  default Term where(Term gate) {
    return new Gated(gate, this);
  }

  /** For a slope whose formula goes on beyond the operation's domain. */
  default Term withinDomain() {
    return call("select", call("isNan", RESULT), RESULT, this);
  }
}
