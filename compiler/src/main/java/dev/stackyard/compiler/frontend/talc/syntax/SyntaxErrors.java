package dev.stackyard.compiler.frontend.talc.syntax;

import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;

/**
 * Reports syntax errors, and the texts that mean something else in other tools, each with a hint.
 */
final class SyntaxErrors {
  private final Cursor cursor;
  private final LocalKinds names;
  private final Problems problems;

  SyntaxErrors(Cursor cursor, LocalKinds names) {
    this.cursor = cursor;
    this.names = names;
    this.problems = cursor.problems;
  }

  /** Reports unbalanced parentheses. Under {@code --on-error recover} this is only a warning. */
  void unbalanced(Token parenthesis, String reason, String hint) {
    String message = "ERROR 1204: unbalanced parentheses: " + reason;
    if (!cursor.balancesParentheses) {
      throw cursor.error(parenthesis.span(), message, hint);
    }
    problems.report(Kind.UNBALANCED, parenthesis.span(), message, hint);
  }

  Cursor.SyntaxError missingOperand() {
    Token found = cursor.current();
    Token before = cursor.previous();
    if (before.symbol().isSign() && endsWith(before, "\\+\\+|--")) {
      return noIncrement(before);
    } else if (found.isStray()) {
      return unknownCharacter(found);
    } else if (before.touches(found) && (before.text() + found.text()).matches("<<=?|>>=?")) {
      return cursor.error(
          before.span().through(found.span()),
          "talc has no shift operators",
          "write " + (before.is(Symbol.LESS) ? "BITLSHIFT" : "BITRSHIFT") + "(x, n)");
    } else if (before.symbol().isBinary() && before.touches(found) && found.is(Symbol.EQUALS)) {
      return cursor.error(
          before.span().through(found.span()),
          "only a name can be updated, by += -= *= or /= as a statement",
          "write x = x " + before.text() + " y");
    } else if (before.is(Symbol.REMAINDER) && !found.equals(before)) {
      return cursor.error(
          before.span(),
          "'%' is the remainder, and needs a number after it",
          "for percent, write /100");
    } else if (found.is(Symbol.DIVIDE)
        && (before.is(Symbol.DIVIDE)
            ? !found.equals(before)
            : cursor.lexer.after(found).is(Symbol.DIVIDE))) {
      return cursor.error(
          found.span(),
          "'//' is neither a division nor a comment here",
          "write FLOOR(a/b) to divide, or # to start a comment");
    } else if (found.symbol().isBinary() && before.symbol().isBinary() && !found.equals(before)) {
      return cursor.error(
          found.span(),
          found.span().quoted() + " cannot follow " + before.span().quoted(),
          "remove one of the two, or put a number between them");
    } else if (found.symbol().isBinary()) {
      return cursor.error(
          found.span(),
          found.span().quoted() + " has nothing on its left",
          "put a number before it");
    } else if (found.is(Symbol.END)) {
      return cursor.error(
          before.span(), before.span().quoted() + " has nothing after it", "add a number");
    }
    return cursor.error(
        found.span(), "expected a number, a name or '(', not " + found.span().quoted(), "");
  }

  private Cursor.SyntaxError noIncrement(Token sign) {
    return cursor.error(
        sign.span(),
        "talc has no " + sign.text().repeat(2),
        "write x " + sign.text() + "= 1 as a statement");
  }

  Cursor.SyntaxError missingOperator() {
    Token found = cursor.current();
    Token before = cursor.previous();
    if (isAtDecimalComma()) {
      String group = cursor.lexer.after(found).text();
      String number = before.text() + "." + group;
      String thousands =
          group.matches("\\d{3}(\\..*)?") ? Span.quote(before.text() + group) + " or " : "";
      return cursor.error(
          found.span(),
          "numbers take a decimal point, not a comma",
          "write "
              + thousands
              + Span.quote(number)
              + "; between two values, put a space after the comma");
    } else if (found.is(Symbol.COMMA)) {
      return cursor.error(found.span(), "a comma can only separate a function's arguments", "");
    } else if (found.is(Symbol.CLOSE_BRACE)) {
      return cursor.error(found.span(), "this '}' has no '{'", "");
    } else if (found.is(Symbol.OPEN_BRACE)) {
      return cursor.error(
          found.span(),
          "a '{' is not allowed here",
          "a block follows a definition's parameters, or IF, ELSE, FOR or WHILE inside a block");
    } else if (before.isWord("for") || before.isWord("while")) {
      return cursor.error(
          before.span(),
          before.span().quoted() + " is allowed only in a definition's block",
          "write NAME(a) { ... }");
    } else if (found.isStray() || found.is(Symbol.NOT)) {
      return unknownCharacter(found);
    } else if (before.is(Symbol.NUMBER)
        && before.touches(found)
        && found.text().matches("[LfdFD]")) {
      return cursor.error(
          found.span(),
          "a number has no suffix",
          "write " + before.text() + ", or " + before.text() + "*" + found.text() + " to multiply");
    } else if (before.text().equals("0")
        && before.touches(found)
        && found.text().matches("[bB][01_]+")) {
      return cursor.error(
          found.span(), "talc has no binary numbers", "write it in hexadecimal, as in 0xFF");
    } else if (followsCast(before)) {
      return cursor.error(
          found.span(),
          "talc has no casts",
          "every number is a double; write TRUNC(x) to drop its fraction");
    } else if (found.is(Symbol.COLON)) {
      return cursor.error(found.span(), "this ':' has no '?'", "write condition ? a : b");
    } else if (before.is(Symbol.EQUALS)) {
      return cursor.error(
          before.span(),
          "only a name can be assigned to",
          endsWith(before, "] *=")
              ? "a list cannot be changed; to compare, write =="
              : "to compare, write ==");
    } else if (found.text().startsWith(".") && before.is(Symbol.NUMBER)) {
      return cursor.error(found.span(), "a number can have only one decimal point", "");
    }
    Spellings.reportMissingOperator(
        before.span(), found.span(), names.globals().inputs(), problems);
    return new Cursor.SyntaxError();
  }

  private static boolean followsCast(Token before) {
    return before.is(Symbol.CLOSE) && endsWith(before, "\\( *(int|long|double) *\\)");
  }

  /** Whether the text up to the end of a token ends in a pattern. */
  private static boolean endsWith(Token token, String pattern) {
    int end = token.span().end();
    return token
        .span()
        .source()
        .text()
        .substring(Math.max(0, end - 16), end)
        .matches("(?s).*(" + pattern + ")");
  }

  /** Two results such as {@code (1,5)} cannot be told from a number with a decimal comma. */
  void checkIsNoDecimalComma() {
    if (isAtDecimalComma()) {
      throw missingOperator();
    }
  }

  private boolean isAtDecimalComma() {
    if (!cursor.at(Symbol.COMMA) || !cursor.previous().is(Symbol.NUMBER)) {
      return false;
    }
    Token after = cursor.lexer.after(cursor.current());
    return after.is(Symbol.NUMBER) && after.span().start() == cursor.previous().span().end() + 1;
  }

  /** Takes the operator while the cursor is still at it. */
  void checkPercent() {
    Token remainder = cursor.current();
    Token sign = cursor.lexer.afterLineEnds(remainder);
    boolean touchesNumber =
        cursor.previous().is(Symbol.NUMBER) && cursor.previous().touches(remainder);
    if (touchesNumber
        && sign.symbol().isSign()
        && !(remainder.touches(sign) && sign.touches(cursor.lexer.after(sign)))) {
      problems.report(
          Kind.PERCENT,
          remainder.span(),
          "'%' is the remainder here, not percent",
          "for percent, write /100");
    }
  }

  /** Takes an {@code =} with a sign after it, in an equation that does not end in {@code =}. */
  void warnOfEquals(Token equals) {
    problems.report(
        Kind.EQUALS_SIGN,
        equals.span(),
        "this '=' compares nothing, and the sign after it adds or subtracts",
        "to compare, write ==");
  }

  /** Takes two equal signs that touch. In {@code a--b} they are a difference and a sign. */
  void checkIncrement(Token before, Token first, Token second) {
    Token next = cursor.lexer.after(second);
    boolean isPostfix =
        before.is(Symbol.NAME)
            && before.touches(first)
            && (!second.touches(next) || next.is(Symbol.NEWLINE));
    boolean isPrefix =
        (before.equals(first) || first.span().startsLine())
            && next.is(Symbol.NAME)
            && second.touches(next);
    if (isPostfix || isPrefix) {
      Span signs = first.span().through(second.span());
      problems.report(
          Kind.INCREMENT,
          signs,
          signs.quoted() + " is two signs, and changes no variable",
          "write " + (isPostfix ? before : next).text() + " " + first.text() + "= 1");
    }
  }

  /** Refuses {@code x++} above a line that can only be a statement of its own. */
  void checkIncrementAboveStatement(Token sign, Token second) {
    Token line = cursor.lexer.afterLineEnds(second);
    if (line.span().line() == second.span().line()) {
      return;
    }
    Cursor ahead = cursor.fork();
    ahead.reset(new Cursor.Mark(line, line));
    Heading heading = Heading.parse(ahead, names.globals());
    boolean isStatement =
        heading != null
            ? heading.form() == Heading.Form.UPDATE || !ahead.current().symbol().isSign()
            : BlockParser.isKeyword(line)
                && ahead.peek().asOperator() == Symbol.NAME
                && names.isFree(line);
    if (isStatement) {
      throw noIncrement(sign);
    }
  }

  void warnOfChainedEquality(Span operator) {
    problems.report(
        Kind.CHAINED_EQUALITY,
        operator,
        "this compares the 1 or 0 of the comparison before it",
        "add parentheses to say so, or join two comparisons with &&");
  }

  void warnOfLooseNot(Token not) {
    problems.report(
        Kind.LOOSE_NOT,
        not.span(),
        not.span().quoted() + " applies to more than its parentheses",
        "write ! to negate only them");
  }

  private Cursor.SyntaxError stray(Span span, String message, String hint) {
    problems.report(Kind.STRAY_WORD, span, message, hint);
    return new Cursor.SyntaxError();
  }

  private Cursor.SyntaxError unknownCharacter(Token token) {
    String hint =
        switch (token.text()) {
          case "&" -> "write && for and, or BITAND(a, b) for bits";
          case "~" -> "write BITXOR(a, -1) to flip the bits";
          case "|" -> "write ABS(x) for the absolute value, || for or, or BITOR(a, b) for bits";
          case "/*" -> "close the comment with */";
          case "!" -> "write FACT(n) for a factorial, or != to compare";
          case "[", "]" ->
              "group with round brackets, and write a list in braces; square brackets enclose a name";
          case "²", "³" -> "write powers with ^";
          default ->
              token.text().startsWith("\"")
                  ? "a text, closed on its line, can only be the message of REQUIRE, or the path of IMPORT"
                  : "";
        };
    return stray(token.span(), "unexpected character " + token.span().quoted(), hint);
  }
}
