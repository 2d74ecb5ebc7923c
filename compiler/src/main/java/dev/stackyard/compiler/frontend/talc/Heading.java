package dev.stackyard.compiler.frontend.talc;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The left side of a statement that gives something a name.
 *
 * @param names several only if it takes several results
 * @param last the last token before the value or the body
 */
record Heading(Kind kind, List<Token> names, List<Parameter> parameters, Token last) {
  enum Kind {
    ASSIGNMENT,
    CONSTANT,
    DEFINITION,
    BLOCK
  }

  record Parameter(Token name, boolean isList) {}

  Token name() {
    return names.get(0);
  }

  /** Looks ahead for a heading. If there is one, the cursor moves past it. */
  static @Nullable Heading take(Cursor cursor, TalcFrontEnd dialect) {
    Heading heading =
        dialect.rules.vintage() ? null : find(cursor.current(), cursor.lexer, dialect);
    while (heading != null
        && cursor.current().next() <= heading.last.next()
        && !cursor.at(Symbol.END)) {
      cursor.take();
    }
    return heading;
  }

  static @Nullable Heading find(Token first, Lexer lexer, TalcFrontEnd dialect) {
    Token second = lexer.after(first);
    if (first.is(Symbol.OPEN)) {
      return ofSeveral(first, lexer);
    } else if (first.is(Symbol.NAME) && second.is(Symbol.OPEN)) {
      return ofDefinition(first, second, lexer, dialect);
    } else if (first.isWord("const")
        && second.symbol().isName()
        && !dialect.isAddedFunction(first.text())) {
      Token equals = lexer.after(second);
      return equals.is(Symbol.EQUALS)
          ? new Heading(Kind.CONSTANT, List.of(second), List.of(), equals)
          : null;
    }
    boolean assigns =
        first.symbol().isName() && second.is(Symbol.EQUALS) && hasValue(first, second, lexer);
    return assigns ? new Heading(Kind.ASSIGNMENT, List.of(first), List.of(), second) : null;
  }

  /** {@code (a, b) =}. */
  private static @Nullable Heading ofSeveral(Token open, Lexer lexer) {
    List<Parameter> names = new ArrayList<>();
    Token close = closeOfNames(open, lexer, names);
    if (close == null
        || names.size() < 2
        || names.stream().anyMatch(Parameter::isList)
        || !lexer.after(close).is(Symbol.EQUALS)) {
      return null;
    }
    return new Heading(
        Kind.ASSIGNMENT,
        names.stream().map(Parameter::name).toList(),
        List.of(),
        lexer.after(close));
  }

  /** {@code NAME(a, b[]) =}, or the same with a block. */
  private static @Nullable Heading ofDefinition(
      Token name, Token open, Lexer lexer, TalcFrontEnd dialect) {
    List<Parameter> parameters = new ArrayList<>();
    Token close = closeOfNames(open, lexer, parameters);
    if (close == null) {
      return null;
    } else if (lexer.afterLineEnds(close).is(Symbol.OPEN_BRACE)) {
      return new Heading(Kind.BLOCK, List.of(name), parameters, close);
    }
    Token equals = lexer.after(close);
    boolean isKnown = dialect.isFunction(name.text());
    boolean defines =
        equals.is(Symbol.EQUALS)
            && (hasValue(name, equals, lexer)
                || (lexer.after(equals).is(Symbol.NEWLINE) && !isKnown));
    return defines ? new Heading(Kind.DEFINITION, List.of(name), parameters, equals) : null;
  }

  /** Collects the names in parentheses. Returns null if anything else stands there. */
  private static @Nullable Token closeOfNames(Token open, Lexer lexer, List<Parameter> names) {
    Token token = open;
    do {
      token = lexer.afterLineEnds(token);
      if (token.symbol().isName()) {
        Token name = token;
        token = lexer.afterLineEnds(token);
        names.add(new Parameter(name, token.is(Symbol.LIST_MARK)));
        token = token.is(Symbol.LIST_MARK) ? lexer.afterLineEnds(token) : token;
      } else if (!names.isEmpty() || !token.is(Symbol.CLOSE)) {
        return null;
      }
    } while (token.is(Symbol.COMMA));
    return token.is(Symbol.CLOSE) ? token : null;
  }

  /** Without a value after it, an {@code =} only evaluates what precedes it. */
  private static boolean hasValue(Token name, Token equals, Lexer lexer) {
    Symbol next = lexer.after(equals).symbol();
    return next.startsOperand()
        || next == Symbol.OPEN_BRACE
        || (next.isSign() && TalcFunction.find(name.text()) == null);
  }
}
