package dev.stackyard.compiler.frontend.talc.resolve;

import static java.util.stream.Collectors.joining;

import dev.stackyard.compiler.frontend.talc.syntax.Expression;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Call;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Conditional;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import java.util.Set;

/** Checks that expressions have the shapes that their places need. */
final class Shapes {
  private final Problems problems;

  Shapes(Problems problems) {
    this.problems = problems;
  }

  /** Returns the shape, or UNKNOWN if it has another number of values. */
  Shape requireCount(Expression expression, Shape shape, int wanted) {
    if (shape.isUnknown() || shape.count() == wanted) {
      return shape;
    }
    Span span = blame(expression);
    problems.error(
        span,
        span.quoted()
            + " gives "
            + (shape.type().isList() ? "a " + shape.type() : values(shape.count()))
            + " where "
            + values(wanted)
            + (wanted == 1 ? " is" : " are")
            + " needed",
        wanted == 1 ? "name its values first, as in (a, b) = ..." : "");
    return Shape.UNKNOWN;
  }

  void requireNumber(Expression expression, Shape shape) {
    requireNumber(expression, shape, "take an element with [k], or use SUM or LEN");
  }

  void requireNumber(Expression expression, Shape shape, String hint) {
    if (requireCount(expression, shape, 1).type().isList()) {
      Span span = blame(expression);
      problems.error(span, span.quoted() + " is a " + shape.type() + ", not a number", hint);
    }
  }

  /**
   * Takes the types that would do, which include a list or a matrix. Returns whether it has one of
   * them.
   */
  boolean require(Expression expression, Shape shape, Set<ValueType> types) {
    if (shape.isUnknown() || (shape.count() == 1 && types.contains(shape.type()))) {
      return true;
    } else if (shape.count() > 1 && types.contains(ValueType.NUMBER)) {
      requireCount(expression, shape, 1);
    } else if (!types.contains(ValueType.LIST)) {
      problems.error(
          blame(expression),
          "a matrix is needed here",
          "write {{1, 2}, {3, 4}}, or declare the parameter as name[][]");
    } else if (shape.type() == ValueType.MATRIX) {
      problems.error(
          blame(expression), "a list is needed here, not a matrix", "take a row with [i]");
    } else {
      problems.error(
          blame(expression),
          "a list is needed here",
          "write {1, 2, 3}, or declare the parameter as name[]");
    }
    return false;
  }

  /** Returns the shape of a choice between two expressions, which must have the same. */
  Shape join(Shape first, Expression other, Shape second) {
    if (!first.isUnknown() && !second.isUnknown() && !first.equals(second)) {
      if (requireCount(other, second, first.count()).isUnknown()) {
        return Shape.UNKNOWN;
      }
      Span span = blame(other);
      problems.error(
          span,
          span.quoted()
              + " gives "
              + describe(second)
              + ", but the other branch gives "
              + describe(first),
          "for a list of equal numbers, write ZEROS(n) + x");
    }
    return first.widenedBy(second);
  }

  /** Returns the shape of a value that goes element by element with others of the first shape. */
  Shape combine(Shape others, Expression operand, Shape shape) {
    if (requireCount(operand, shape, 1).isUnknown() || others.isUnknown()) {
      return others.type().isList() ? others : shape.type().isList() ? shape : Shape.UNKNOWN;
    } else if (others.type().isList() && shape.type().isList() && others.type() != shape.type()) {
      Span span = blame(operand);
      problems.error(
          span,
          span.quoted()
              + " is a "
              + shape.type()
              + ", and does not go element by element with a "
              + others.type(),
          "take a row with [i]");
    }
    return others.widenedBy(shape);
  }

  /** The word that gives an expression its shape. */
  static Span blame(Expression expression) {
    Expression bare = expression.unwrapped();
    return bare instanceof Call call
        ? call.name().span()
        : bare instanceof Conditional choice ? choice.question() : bare.span();
  }

  static String describe(Shape shape) {
    return shape.count() == 1
        ? "a " + shape.type()
        : shape.types().stream().map(ValueType::toString).collect(joining(", ", "(", ")"));
  }

  private static String values(int count) {
    return count == 1 ? "1 value" : count + " values";
  }
}
