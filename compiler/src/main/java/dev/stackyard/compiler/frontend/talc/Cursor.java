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

    SyntaxError() {
      super(null, null, false, false);
    }
  }

  final Problems problems;
  private int openBraces;

  Cursor(Lexer lexer, Problems problems) {
    this.lexer = lexer;
    this.problems = problems;
    current = lexer.first();
    previous = current;
  }

  /** Returns a cursor at the same place, with problems of its own. */
  Cursor fork() {
    Cursor twin = new Cursor(lexer, new Problems());
    twin.moveTo(this);
    return twin;
  }

  void catchUpWith(Cursor twin) {
    moveTo(twin);
    problems.addAll(twin.problems);
  }

  private void moveTo(Cursor other) {
    current = other.current;
    previous = other.previous;
    openBraces = other.openBraces;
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
    openBraces +=
        taken.is(Symbol.OPEN_BRACE) ? 1 : taken.is(Symbol.CLOSE_BRACE) && openBraces > 0 ? -1 : 0;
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

  Token expect(Symbol symbol, String description) {
    if (!at(symbol)) {
      throw expected(description);
    }
    return take();
  }

  SyntaxError expected(String description) {
    return error(
        current.symbol().endsStatement() ? previous.span() : current.span(),
        "expected " + description + (current.symbol().endsStatement() ? " after this" : " here"),
        "");
  }

  boolean isInBraces() {
    return openBraces > 0;
  }

  /** Moves to the end of the top-level statement. */
  void skipStatement() {
    while (!at(Symbol.END) && (isInBraces() || !current.symbol().endsStatement())) {
      take();
    }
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
      depth = token.is(Symbol.CLOSE_BRACKET) && depth == 0 ? 0 : depth + token.symbol().nesting();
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
