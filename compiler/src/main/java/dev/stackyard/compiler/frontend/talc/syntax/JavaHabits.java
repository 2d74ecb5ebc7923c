package dev.stackyard.compiler.frontend.talc.syntax;

import dev.stackyard.compiler.frontend.Names;
import java.util.Set;

/** Refuses the statements that a Java programmer's fingers write, and gives the talc for each. */
final class JavaHabits {
  private static final Set<String> TYPES =
      Set.of(
          "double", "float", "int", "long", "boolean", "var", "final", "static", "public",
          "private");
  static final String CHOICE = "write IF a { ... } ELSE IF b { ... } ELSE { ... }";
  private static final String IN_BLOCK = " is allowed only in a definition's block";

  private final Cursor cursor;
  private final LocalKinds names;

  private JavaHabits(Cursor cursor, LocalKinds names) {
    this.cursor = cursor;
    this.names = names;
  }

  /** Takes the cursor at the start of a statement that has no heading and no keyword. */
  static void refuse(Cursor cursor, LocalKinds names) {
    if (cursor.at(Symbol.NAME)) {
      new JavaHabits(cursor, names).refuse(cursor.current(), cursor.peek());
    }
  }

  private void refuse(Token first, Token second) {
    if (second.is(Symbol.OPEN)
        && names.isFree(first)
        && !first.isWord("for")
        && isTypedName(cursor.lexer.after(second))) {
      throw cursor.error(
          cursor.lexer.after(second).span(),
          "a parameter's type cannot come first",
          "write "
              + first.text()
              + "(x, n: INT, xs[]) { ... }, where x is a double and xs is a list");
    }
    // Two operands in a row mean nothing, so none of these can be a valid expression.
    boolean isAtOperand = second.asOperator().startsOperand() && !second.isBracket();
    if (!(isAtOperand || second.is(Symbol.OPEN_BRACE) || second.is(Symbol.LIST_MARK))) {
      return;
    }
    String word = Names.key(first.text());
    String hint =
        TYPES.contains(word) && !second.is(Symbol.OPEN) ? forDeclaration() : hintFor(word, second);
    if (!hint.isEmpty() && names.isFree(first)) {
      String fault =
          hint.startsWith("write NAME(a) {")
              ? IN_BLOCK
              : " cannot start a statement like this in talc";
      throw cursor.error(first.span(), first.span().quoted() + fault, hint);
    }
  }

  private String hintFor(String word, Token second) {
    return switch (word) {
      case "for" -> second.is(Symbol.OPEN) ? forLoop(second) : onlyInBlock();
      case "while", "return" -> onlyInBlock();
      case "if" -> second.is(Symbol.OPEN) ? "" : onlyInBlock();
      case "do" -> "write WHILE true { ...; IF NOT c { BREAK } }";
      case "throw", "assert" -> "write REQUIRE(condition, \"message\")";
      case "import" -> "write IMPORT \"units.talc\" at the top of a file";
      case "switch", "elif" -> CHOICE;
      case "else" -> "ELSE follows the '}' of an IF";
      default -> "";
    };
  }

  private String onlyInBlock() {
    return names.definition() == null ? "write NAME(a) { ... }" : "";
  }

  private String forLoop(Token open) {
    Token name = afterTypes(cursor.lexer.after(open));
    String counter = name.is(Symbol.NAME) ? name.text() : "k";
    return cursor.lexer.after(name).is(Symbol.COLON)
        ? "write FOR " + counter + " IN xs { ... }"
        : "write FOR "
            + counter
            + " = first TO last { ... }; the last counts too, and lists start at 1";
  }

  private String forDeclaration() {
    Token name = afterTypes(cursor.current());
    if (cursor.lexer.after(name).is(Symbol.OPEN)) {
      return "leave out the types: " + name.text() + "(x, xs[]) { ... }";
    }
    boolean isConstant =
        names.definition() == null && !cursor.atWord("double") && !cursor.atWord("var");
    if (isConstant && cursor.atWord("private")) {
      return "only a definition or a CONST can be private: PRIVATE CONST " + name.text() + " = ...";
    }
    return "leave out the type: " + (isConstant ? "CONST " : "") + name.text() + " = ...";
  }

  private boolean isTypedName(Token token) {
    Token name = afterTypes(token);
    return !name.equals(token) && name.asOperator() == Symbol.NAME && names.isFree(token);
  }

  private Token afterTypes(Token start) {
    Token token = start;
    while (token.is(Symbol.LIST_MARK) || (token.is(Symbol.NAME) && TYPES.contains(token.text()))) {
      token = cursor.lexer.after(token);
    }
    return token;
  }
}
