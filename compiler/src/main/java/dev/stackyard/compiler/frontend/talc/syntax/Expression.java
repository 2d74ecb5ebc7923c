package dev.stackyard.compiler.frontend.talc.syntax;

import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import java.util.List;
import java.util.function.Consumer;

/** A node of the tree that has a value. No two names of one statement start at the same offset. */
public sealed interface Expression {
  Span span();

  /** Visits the expressions directly within, in the order of the text. */
  default void forEachChild(Consumer<Expression> visitor) {}

  /** Visits each name within it that is read or called. */
  default void forEachName(Consumer<Name> visitor) {
    Work.spend(1);
    if (this instanceof Name name) {
      visitor.accept(name);
    } else if (this instanceof Call call) {
      visitor.accept(call.name);
    } else if (this instanceof Binding binding && binding.operands.isEmpty()) {
      visitor.accept(binding.variable);
    }
    forEachChild(child -> child.forEachName(visitor));
  }

  /** Returns what stands inside any parentheses. */
  default Expression unwrapped() {
    return this;
  }

  /** Returns what stands before any indexes and slices. */
  default Expression root() {
    return this;
  }

  record Literal(double value, Span span) implements Expression {}

  /**
   * A name without arguments.
   *
   * @param isQuoted whether it stands in square brackets, and so never means a function
   */
  record Name(String text, boolean isQuoted, Span span) implements Expression {}

  /** A sign, {@code !} or {@code NOT}. */
  record Unary(Symbol operator, Span at, Expression operand, Span span) implements Expression {
    @Override
    public void forEachChild(Consumer<Expression> visitor) {
      visitor.accept(operand);
    }
  }

  /** A binary operator and its right operand. */
  record Link(Symbol operator, Span at, Expression operand) {}

  /** Arithmetic and logic from left to right. It is flat, so a long sum makes no deep tree. */
  record Chain(Expression first, List<Link> links, Span span) implements Expression {
    @Override
    public void forEachChild(Consumer<Expression> visitor) {
      visitor.accept(first);
      for (int i = 0; i < links.size(); i++) {
        visitor.accept(links.get(i).operand);
      }
    }
  }

  /** One comparison, or a run of them as in {@code a < b < c}. */
  record Comparison(Expression first, List<Link> links, Span span) implements Expression {
    /** Whether it means that all hold, rather than comparing each outcome in turn. */
    public boolean isRange() {
      return links.size() > 1 && links.stream().allMatch(link -> link.operator.isOrdering());
    }

    @Override
    public void forEachChild(Consumer<Expression> visitor) {
      visitor.accept(first);
      for (int i = 0; i < links.size(); i++) {
        visitor.accept(links.get(i).operand);
      }
    }
  }

  record Conditional(
      Expression condition, Span question, Expression then, Expression otherwise, Span span)
      implements Expression {
    @Override
    public void forEachChild(Consumer<Expression> visitor) {
      List.of(condition, then, otherwise).forEach(visitor);
    }
  }

  record Group(Expression inner, Span span) implements Expression {
    @Override
    public void forEachChild(Consumer<Expression> visitor) {
      visitor.accept(inner);
    }

    @Override
    public Expression unwrapped() {
      return inner.unwrapped();
    }
  }

  /** Several results. */
  record Tuple(List<Expression> items, Span span) implements Expression {
    @Override
    public void forEachChild(Consumer<Expression> visitor) {
      items.forEach(visitor);
    }
  }

  record ListLiteral(List<Expression> items, Span span) implements Expression {
    @Override
    public void forEachChild(Consumer<Expression> visitor) {
      items.forEach(visitor);
    }
  }

  record Index(Expression list, Expression index, Span brackets, Span span) implements Expression {
    @Override
    public void forEachChild(Consumer<Expression> visitor) {
      visitor.accept(list);
      visitor.accept(index);
    }

    @Override
    public Expression root() {
      return list.root();
    }
  }

  record Slice(Expression list, Expression from, Expression to, Span brackets, Span span)
      implements Expression {
    @Override
    public void forEachChild(Consumer<Expression> visitor) {
      List.of(list, from, to).forEach(visitor);
    }

    @Override
    public Expression root() {
      return list.root();
    }
  }

  record Call(Name name, Position position, List<Expression> arguments, Span span)
      implements Expression {
    @Override
    public void forEachChild(Consumer<Expression> visitor) {
      arguments.forEach(visitor);
    }
  }

  /**
   * A call of a {@link Binder}.
   *
   * @param operands the arguments after the variable, which cannot see it
   */
  record Binding(
      Binder binder, Span at, Expression body, Name variable, List<Expression> operands, Span span)
      implements Expression {
    @Override
    public void forEachChild(Consumer<Expression> visitor) {
      visitor.accept(body);
      operands.forEach(visitor);
    }
  }

  /** Text whose syntax error has been reported. */
  record Invalid(Span span) implements Expression {}
}
