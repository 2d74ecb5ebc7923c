package dev.stackyard.compiler.frontend.talc;

import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import org.jspecify.annotations.Nullable;

/** The parser's place among the tokens. */
final class Cursor {
  final Lexer lexer;
  private Token current;
  private Token previous;

  /** Abandons a statement whose error has been reported. */
  static final class SyntaxError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private SyntaxError() {
      super(null, null, false, false);
    }
  }

  private final Problems problems;

  Cursor(Lexer lexer, Problems problems) {
    this.lexer = lexer;
    this.problems = problems;
    current = lexer.first();
    previous = current;
  }

  Token current() {
    return current;
  }

  /** The last token taken, other than a line end. */
  Token previous() {
    return previous;
  }

  boolean at(Symbol symbol) {
    return current.is(symbol);
  }

  Token take() {
    Token taken = current;
    previous = taken.is(Symbol.NEWLINE) ? previous : taken;
    current = lexer.after(taken);
    return taken;
  }

  boolean skip(Symbol symbol) {
    boolean found = at(symbol);
    if (found) {
      take();
    }
    return found;
  }

  void skipLineEnds() {
    while (at(Symbol.NEWLINE)) {
      take();
    }
  }

  /** Looks ahead from a call's first argument, and returns its second if that is only a name. */
  @Nullable Token secondArgument() {
    Token token = current;
    for (int depth = 0; depth > 0 || !token.is(Symbol.COMMA); token = lexer.after(token)) {
      depth += token.is(Symbol.OPEN) ? 1 : token.is(Symbol.CLOSE) ? -1 : 0;
      if (depth < 0 || token.is(Symbol.END) || token.is(Symbol.SEMICOLON)) {
        return null;
      }
    }
    Token name = lexer.afterLineEnds(token);
    Symbol next = lexer.afterLineEnds(name).symbol();
    return name.symbol().isName() && (next == Symbol.COMMA || next == Symbol.CLOSE) ? name : null;
  }

  SyntaxError error(Span span, String message, String hint) {
    problems.error(span, message, hint);
    return new SyntaxError();
  }
}
