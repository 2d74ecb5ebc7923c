package dev.stackyard.compiler.frontend.talc.syntax;

import dev.stackyard.compiler.source.Span;

/**
 * A symbol in the source.
 *
 * @param text may lack characters of the span, if idiot-proofing dropped them
 * @param next where the lexer goes on
 */
record Token(Symbol symbol, String text, Span span, int next) {
  boolean is(Symbol other) {
    return symbol == other;
  }

  /**
   * Whether it starts an index, if it follows an operand. Elsewhere a square bracket starts a name.
   */
  boolean isBracket() {
    return symbol == Symbol.QUOTED_NAME || (symbol == Symbol.UNKNOWN && text.equals("["));
  }

  boolean touches(Token following) {
    return span.end() == following.span.start();
  }

  Expression.Name asName() {
    return new Expression.Name(text, symbol == Symbol.QUOTED_NAME, span);
  }

  /** What a text in double quotes stands for. */
  String unquoted() {
    return text.substring(1, text.length() - 1).replaceAll("\\\\([\"\\\\])", "$1");
  }

  /** Whether it means nothing in an expression. */
  boolean isStray() {
    return symbol == Symbol.UNKNOWN
        || symbol == Symbol.TEXT
        || symbol == Symbol.LIST_MARK
        || symbol == Symbol.CLOSE_BRACKET;
  }

  boolean isWord(String word) {
    return symbol == Symbol.NAME && text.equalsIgnoreCase(word);
  }

  /** The token's meaning in operator position. Elsewhere AND and OR are ordinary names. */
  Symbol asOperator() {
    return isWord("and") ? Symbol.AND : isWord("or") ? Symbol.OR : symbol;
  }
}
