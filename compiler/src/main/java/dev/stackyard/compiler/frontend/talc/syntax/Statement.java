package dev.stackyard.compiler.frontend.talc.syntax;

import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.source.Span;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A node of the tree that stands on a line of its own. */
public sealed interface Statement {
  Span span();

  /** The expressions that it holds directly, in the order of the text. */
  default List<Expression> expressions() {
    return List.of();
  }

  default List<Block> blocks() {
    return List.of();
  }

  /** Whether every path through it ends in RETURN, BREAK or CONTINUE. */
  default boolean jumpsAway() {
    return this instanceof Return
        || this instanceof Escape
        || (this instanceof If choice
            && choice.otherwise != null
            && blocks().stream().allMatch(Block::jumpsAway));
  }

  /** Whether it is, or holds, a statement of a kind. */
  default boolean holds(Class<? extends Statement> kind) {
    if (kind.isInstance(this)) {
      return true;
    }
    for (Block block : blocks()) {
      for (Statement inner : block.statements) {
        if (inner.holds(kind)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Statements in braces, or the one expression of a definition.
   *
   * @param end its last token
   * @param isClosed false if its closing brace is missing, so that its extent is a guess
   */
  record Block(List<Statement> statements, Span end, boolean isClosed) {
    public boolean jumpsAway() {
      return !statements.isEmpty() && statements.get(statements.size() - 1).jumpsAway();
    }
  }

  /** An equation, or the result of a definition. */
  record Value(Expression value, Span span) implements Statement {
    @Override
    public List<Expression> expressions() {
      return List.of(value);
    }
  }

  /**
   * The value of {@code x += v} is {@code x + v}.
   *
   * @param places each is a name, perhaps with indexes or a slice
   */
  record Assignment(List<Expression> places, Span operator, Expression value, Span span)
      implements Statement {
    /** The name of each place. */
    public List<Name> targets() {
      return places.stream().map(place -> (Name) place.root()).toList();
    }

    /** The places that are parts of lists. */
    public List<Expression> parts() {
      return places.stream().filter(place -> !(place instanceof Name)).toList();
    }

    /** Whether its value reads its place, as that of {@code x += v} does. */
    public boolean updates() {
      return value.span().equals(span);
    }

    /** A lone {@code _} is a variable like any other, but several only drop their values. */
    public boolean discards(Name target) {
      return target.text().equals("_")
          && places.stream()
                  .filter(other -> other instanceof Name name && name.text().equals("_"))
                  .count()
              > 1;
    }

    @Override
    public List<Expression> expressions() {
      return updates() || (places.size() == 1 && places.get(0) instanceof Name)
          ? List.of(value)
          : Stream.concat(parts().stream(), Stream.of(value)).toList();
    }
  }

  record Constant(Name name, Expression value, boolean isPrivate, Span span) implements Statement {
    @Override
    public List<Expression> expressions() {
      return List.of(value);
    }
  }

  /** A parameter or a named result, and any word that declares its type. */
  record Parameter(Name name, ValueType type, @Nullable Name declared) {}

  /**
   * What follows a definition's parameters: the type of its one result, the names of several, or
   * nothing.
   */
  record Results(@Nullable Name declared, List<Parameter> named) {
    static final Results UNDECLARED = new Results(null, List.of());
  }

  /** The path is the text between the quotes. */
  record Import(String path, Span quoted, Span span) implements Statement {}

  record Define(
      Name name,
      List<Parameter> parameters,
      Results results,
      Block body,
      boolean isPrivate,
      Span span)
      implements Statement {
    @Override
    public List<Block> blocks() {
      return List.of(body);
    }
  }

  record For(
      Span keyword,
      Name counter,
      Expression from,
      Expression to,
      @Nullable Expression step,
      Block body,
      Span span)
      implements Statement {
    @Override
    public List<Expression> expressions() {
      return step == null ? List.of(from, to) : List.of(from, to, step);
    }

    @Override
    public List<Block> blocks() {
      return List.of(body);
    }
  }

  record ForEach(Span keyword, Name counter, Expression list, Block body, Span span)
      implements Statement {
    @Override
    public List<Expression> expressions() {
      return List.of(list);
    }

    @Override
    public List<Block> blocks() {
      return List.of(body);
    }
  }

  record Arm(Span keyword, Expression condition, Block body) {}

  /** The first arm whose condition holds runs. */
  record If(List<Arm> arms, @Nullable Block otherwise, Span span) implements Statement {
    @Override
    public List<Expression> expressions() {
      return arms.stream().map(Arm::condition).toList();
    }

    @Override
    public List<Block> blocks() {
      return Stream.concat(arms.stream().map(Arm::body), Stream.ofNullable(otherwise)).toList();
    }
  }

  record Return(Expression value, Span span) implements Statement {
    @Override
    public List<Expression> expressions() {
      return List.of(value);
    }
  }

  /** BREAK or CONTINUE. */
  record Escape(boolean exits, Span span) implements Statement {}

  record Require(Span keyword, Expression condition, String message, Span span)
      implements Statement {
    @Override
    public List<Expression> expressions() {
      return List.of(condition);
    }
  }

  record While(Span keyword, Expression condition, Block body, Span span) implements Statement {
    @Override
    public List<Expression> expressions() {
      return List.of(condition);
    }

    @Override
    public List<Block> blocks() {
      return List.of(body);
    }
  }

  /**
   * Text whose syntax error has been reported.
   *
   * @param variables those that it seems to assign
   * @param functions those that it seems to define
   */
  record Invalid(List<Name> variables, List<Name> functions, Span span) implements Statement {}
}
