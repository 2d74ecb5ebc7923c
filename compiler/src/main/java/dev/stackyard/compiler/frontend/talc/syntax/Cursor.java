package dev.stackyard.compiler.frontend.talc.syntax;

import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;

/** The parser's place among the tokens. */
final class Cursor {
  /** The work of a token. */
  private static final int READING = 16;

  /** The tree of a statement with more operands might not fit into a heap of 1 GiB. */
  private static final int MOST_OPERANDS = 2_500_000;

  final Lexer lexer;
  final Problems problems;

  /** Whether unbalanced parentheses are corrected, with only a warning. */
  final boolean balancesParentheses;

  /** How many operands the tree of the current top-level statement holds so far. */
  int operands;

  private Token current;
  private Token previous;

  /** Abandons a statement whose error has been reported. */
  static final class SyntaxError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    SyntaxError() {
      super(null, null, false, false);
    }
  }

  /** A place to come back to. */
  record Mark(Token previous, Token current) {}

  Cursor(Lexer lexer, int offset, boolean balancesParentheses, Problems problems) {
    this.lexer = lexer;
    this.balancesParentheses = balancesParentheses;
    this.problems = problems;
    current = lexer.from(offset);
    previous = current;
  }

  Mark mark() {
    return new Mark(previous, current);
  }

  void reset(Mark mark) {
    previous = mark.previous;
    current = mark.current;
  }

  /** Returns a cursor at the same place, whose problems go unreported. */
  Cursor fork() {
    Cursor twin = new Cursor(lexer, current.next(), balancesParentheses, new Problems());
    twin.reset(mark());
    return twin;
  }

  Token current() {
    return current;
  }

  /** The token after the current one. */
  Token peek() {
    return lexer.after(current);
  }

  /** The last token taken, other than a line end. */
  Token previous() {
    return previous;
  }

  boolean at(Symbol symbol) {
    return current.is(symbol);
  }

  boolean atWord(String word) {
    return current.isWord(word);
  }

  Token take() {
    Work.spend(READING);
    Token taken = current;
    previous = taken.is(Symbol.NEWLINE) ? previous : taken;
    current = lexer.after(taken);
    return taken;
  }

  void countOperand() {
    if (++operands > MOST_OPERANDS) {
      throw Work.tooLarge(
          current.span(), "this statement has more than the limit of 2,500,000 operands");
    }
  }

  /** Takes only the square bracket of a token that {@link Token#isBracket}. */
  Token takeBracket() {
    int start = current.span().start();
    current =
        new Token(Symbol.UNKNOWN, "[", current.span().source().span(start, start + 1), start + 1);
    return take();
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

  Token expect(Symbol symbol, String description) {
    if (!at(symbol)) {
      throw expected(description);
    }
    return take();
  }

  /** From a place through the last token taken. */
  Span since(Span start) {
    return previous.span().end() < start.end() ? start : start.through(previous.span());
  }

  SyntaxError expected(String description) {
    return expected(description, "");
  }

  SyntaxError expected(String description, String hint) {
    if (previous.is(Symbol.EQUALS) && current.symbol().startsOperand()) {
      return error(previous.span(), "only a name can be assigned to", "to compare, write ==");
    }
    boolean isAtEnd = current.symbol().endsStatement();
    return error(
        isAtEnd ? previous.span() : current.span(),
        "expected " + description + (isAtEnd ? " after this" : " here"),
        hint);
  }

  SyntaxError error(Span span, String message, String hint) {
    problems.error(span, message, hint);
    return new SyntaxError();
  }
}
