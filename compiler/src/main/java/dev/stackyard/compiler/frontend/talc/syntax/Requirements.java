package dev.stackyard.compiler.frontend.talc.syntax;

import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Require;
import dev.stackyard.compiler.source.Span;

/** Parses REQUIRE, which may stand in a block or at the top level. */
final class Requirements {
  private Requirements() {}

  static boolean isAtOne(Cursor cursor, LocalKinds names) {
    return cursor.atWord("require")
        && cursor.peek().is(Symbol.OPEN)
        && names.isFree(cursor.current());
  }

  // require = "REQUIRE" "(" expression [ "," text ] ")"
  static Require parse(Cursor cursor, ExpressionParser parser) {
    Token keyword = cursor.take();
    parser.enterBrackets(cursor.take());
    Expression condition = parser.expression();
    String message = Span.quote(condition.span().text().replaceAll("\\s+", " ")) + " does not hold";
    if (cursor.skip(Symbol.COMMA)) {
      cursor.skipLineEnds();
      Token text = cursor.expect(Symbol.TEXT, "a message in double quotes");
      message = text.unquoted();
      if (message.length() > Names.MAX_LENGTH) {
        throw cursor.error(
            text.span(), "this message is longer than the limit of 1,000 characters", "");
      }
      cursor.skipLineEnds();
    }
    cursor.expect(Symbol.CLOSE, "')'");
    if (!cursor.current().symbol().endsStatement() && !cursor.at(Symbol.CLOSE_BRACE)) {
      throw cursor.expected("the end of the line");
    }
    return new Require(keyword.span(), condition, message, cursor.since(keyword.span()));
  }
}
