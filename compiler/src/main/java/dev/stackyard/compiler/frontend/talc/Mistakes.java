package dev.stackyard.compiler.frontend.talc;

import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import java.util.Collections;
import java.util.List;

/** Words the syntax errors, each with what to type instead. */
final class Mistakes {
  private final TalcFrontEnd dialect;
  private final Cursor cursor;
  private final Problems problems;

  Mistakes(TalcFrontEnd dialect, Cursor cursor, Problems problems) {
    this.dialect = dialect;
    this.cursor = cursor;
    this.problems = problems;
  }

  /** Only warns if the manual's correction, to balance them, is wanted. */
  void unbalanced(Token parenthesis, String reason, String hint) {
    String message = "ERROR 1204: unbalanced parentheses: " + reason;
    if (dialect.rules.onError() != Rules.OnError.RECOVER) {
      throw cursor.error(parenthesis.span(), message, hint);
    }
    problems.warning(parenthesis.span(), message, hint);
  }

  Cursor.SyntaxError missingOperand() {
    Token found = cursor.current();
    Token before = cursor.previous();
    if (found.is(Symbol.UNKNOWN)) {
      return unknownCharacter(found);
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

  Cursor.SyntaxError missingOperator() {
    Token found = cursor.current();
    Token before = cursor.previous();
    if (isAtDecimalComma()) {
      String number = before.text() + "." + cursor.lexer.after(found).text();
      return cursor.error(
          found.span(), "numbers take a decimal point, not a comma", "write " + Span.quote(number));
    } else if (found.is(Symbol.COMMA)) {
      return cursor.error(found.span(), "a comma can only separate a function's arguments", "");
    } else if (found.is(Symbol.UNKNOWN)) {
      return unknownCharacter(found);
    } else if (before.is(Symbol.EQUALS)) {
      return cursor.error(before.span(), "only a name can be assigned to", "to compare, write ==");
    } else if (found.text().startsWith(".") && before.is(Symbol.NUMBER)) {
      return cursor.error(found.span(), "a number can have only one decimal point", "");
    }
    return cursor.error(
        found.span(),
        "no operator between " + before.span().quoted() + " and " + found.span().quoted(),
        "to multiply, write " + Span.quote(before.text() + "*" + found.text()));
  }

  boolean isAtDecimalComma() {
    if (!cursor.at(Symbol.COMMA) || !cursor.previous().is(Symbol.NUMBER)) {
      return false;
    }
    Token after = cursor.lexer.after(cursor.current());
    return after.is(Symbol.NUMBER) && after.span().start() == cursor.previous().span().end() + 1;
  }

  /** A short name before a bare operand, as in {@code A B}, more likely lacks an operator. */
  boolean looksLikeCall(Token name) {
    return cursor.at(Symbol.OPEN)
        || (cursor.current().symbol().startsOperand() && name.text().length() > 2);
  }

  Cursor.SyntaxError unknownFunction(Token name) {
    String hint = dialect.names.hint(name.text(), dialect.vocabulary(), List.of());
    return cursor.error(
        name.span(),
        "ERROR 0414: unknown function " + Span.quote(name.text()),
        hint.isEmpty() ? "if it is a variable, write * after it to multiply" : hint);
  }

  void checkArguments(Token name, int wanted, int given, boolean decimalComma) {
    if (wanted != given) {
      String form =
          name.text()
              + "("
              + String.join(", ", Collections.nCopies(Math.min(wanted, 9), "x"))
              + ")";
      throw cursor.error(
          name.span(),
          name.span().quoted()
              + " takes "
              + wanted
              + " argument"
              + (wanted == 1 ? "" : "s")
              + ", not "
              + given,
          decimalComma && given > wanted
              ? "numbers take a decimal point, not a comma"
              : "write " + form);
    }
  }

  private Cursor.SyntaxError unknownCharacter(Token token) {
    String hint =
        switch (token.text()) {
          case "&", "|" -> "write it twice";
          case "!" -> "write FACT(n) for a factorial, or != to compare";
          case "[", "]", "{", "}" -> "use round brackets";
          case "²", "³" -> "write powers with ^";
          default -> "";
        };
    return cursor.error(token.span(), "unexpected character " + token.span().quoted(), hint);
  }
}
