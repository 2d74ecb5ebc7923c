package dev.stackyard.compiler.frontend.talc.syntax;

import dev.stackyard.compiler.frontend.Literals;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Binding;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Call;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Group;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Index;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.ListLiteral;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Literal;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Slice;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Tuple;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Unary;
import dev.stackyard.compiler.ir.Table;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses what stands between the operators of an expression. */
final class OperandParser {
  private final ExpressionParser expressions;
  private final Cursor cursor;
  private final LocalKinds names;
  private final SyntaxErrors errors;

  /** The functions so far that a variable of their name would have shadowed. */
  private final List<String> shadowable = new ArrayList<>(0);

  /** By the offset of their bodies, the variables of binders that are known to shadow one. */
  private @Nullable Map<Integer, String> shadowing;

  private boolean isBeforeTo;
  private boolean isBeforeStep;

  OperandParser(
      ExpressionParser expressions, Cursor cursor, LocalKinds names, SyntaxErrors errors) {
    this.expressions = expressions;
    this.cursor = cursor;
    this.names = names;
    this.errors = errors;
  }

  /** Parses an index or the start of a range, which ends at any word TO. */
  Expression beforeTo() {
    boolean wasBeforeTo = isBeforeTo;
    isBeforeTo = true;
    Expression from = expressions.expression();
    isBeforeTo = wasBeforeTo;
    return from;
  }

  /** Parses the end of a loop's range, which the word STEP may follow. */
  Expression beforeStep() {
    isBeforeStep = true;
    Expression to = expressions.expression();
    isBeforeStep = false;
    return to;
  }

  // indexed = primary { "[" expression [ "TO" expression ] "]" }
  Expression indexed() {
    Expression operand = primary();
    for (int count = 0; cursor.current().isBracket() && !(operand instanceof Literal); count++) {
      Token open = cursor.takeBracket();
      if (count == Names.MAX_NESTING) {
        throw cursor.error(open.span(), Names.TOO_DEEP, "");
      }
      operand = index(operand, open);
    }
    return operand;
  }

  private Expression index(Expression list, Token open) {
    expressions.enterBrackets(open);
    Expression index = beforeTo();
    Expression end = null;
    if (cursor.atWord("to")) {
      cursor.take();
      end = expressions.expression();
    } else if (cursor.at(Symbol.COMMA) || cursor.at(Symbol.COLON)) {
      throw cursor.expected(
          "']'", cursor.at(Symbol.COMMA) ? "write m[i][j]" : "write a slice as xs[from TO to]");
    }
    cursor.expect(Symbol.CLOSE_BRACKET, "']'");
    expressions.leaveBrackets();
    Span brackets = cursor.since(open.span());
    return end == null
        ? new Index(list, index, brackets, cursor.since(list.span()))
        : new Slice(list, index, end, brackets, cursor.since(list.span()));
  }

  // primary = number | group | list | name | call
  private Expression primary() {
    cursor.countOperand();
    return switch (cursor.current().symbol()) {
      case NUMBER -> number(cursor.take());
      case OPEN -> group(cursor.take());
      case OPEN_BRACE -> list(cursor.take());
      case QUOTED_NAME -> cursor.take().asName();
      case NAME -> name(cursor.take());
      default -> throw errors.missingOperand();
    };
  }

  private Literal number(Token token) {
    String digits = token.text().replace("_", "");
    if (!digits.regionMatches(true, 1, "x", 0, 1)) {
      return new Literal(Literals.value(digits, token.span(), cursor.problems), token.span());
    }
    String significant = digits.substring(2).replaceFirst("^0+(?=.)", "");
    long value = significant.length() > 14 ? Long.MAX_VALUE : Long.parseLong(significant, 16);
    if (value > 1L << 53) {
      cursor.problems.error(
          token.span(), token.span().quoted() + " is too large to be exact", "the largest is 2^53");
    }
    return new Literal((double) value, token.span());
  }

  // group = "(" expression { "," expression } ")"
  private Expression group(Token open) {
    expressions.enterBrackets(open);
    Expression first = expressions.expression();
    if (!cursor.at(Symbol.COMMA)) {
      close(open);
      return new Group(first, cursor.since(open.span()));
    }
    List<Expression> items = new ArrayList<>(List.of(first));
    while (cursor.at(Symbol.COMMA)) {
      errors.checkIsNoDecimalComma();
      cursor.take();
      items.add(expressions.expression());
    }
    close(open);
    return new Tuple(List.copyOf(items), cursor.since(open.span()));
  }

  // list = "{" [ expression { "," expression } [ "," ] ] "}"
  private ListLiteral list(Token open) {
    expressions.enterBrackets(open);
    List<Expression> items = new ArrayList<>();
    while (expressions.upcoming() != Symbol.CLOSE_BRACE) {
      if (!items.isEmpty() && !cursor.skip(Symbol.COMMA)) {
        throw cursor.error(
            open.span(), "this list lacks a ',' or its '}'", "a block has no = before its '{'");
      } else if (expressions.upcoming() == Symbol.CLOSE_BRACE) {
        break;
      } else if (items.size() == Table.MAX_ELEMENTS) {
        throw cursor.error(
            open.span(),
            "this list is longer than the limit of 2,000,000 elements",
            "pass it from Java");
      }
      items.add(expressions.expression());
    }
    cursor.take();
    expressions.leaveBrackets();
    return new ListLiteral(List.copyOf(items), cursor.since(open.span()));
  }

  private Expression name(Token name) {
    if (isBeforeStep && cursor.atWord("step") && !takesStepAsOperand(name)) {
      return name.asName();
    }
    boolean isAtOperand = isAtOperand(cursor.current());
    if (isAtOperand && name.isWord("not") && names.isFree(name)) {
      return negation(name);
    } else if (cursor.at(Symbol.OPEN)) {
      Binder binder = Binder.find(name.text());
      return binder != null && names.isFree(name) ? binding(binder, name) : call(name);
    }
    Position position = isAtOperand ? Position.BEFORE_OPERAND : Position.OF_VALUE;
    return takesOperand(name, position) ? prefixCall(name, position) : name.asName();
  }

  /** As in {@code TO ABS step - 1}, where the word is a variable. */
  private boolean takesStepAsOperand(Token name) {
    boolean isPrefix =
        names.calling(name, Position.BEFORE_OPERAND) == NameKinds.Calling.PREFIX
            || (name.isWord("not") && names.isFree(name));
    return isPrefix && (!isAtOperand(cursor.peek()) || !names.isFree(cursor.current()));
  }

  /**
   * Whether a token starts an operand. AND and OR are operators if an operand follows them in turn.
   */
  boolean isAtOperand(Token next) {
    if (isBeforeTo && next.isWord("to")) {
      return false;
    } else if (next.asOperator() == next.symbol() || names.globals().isTaken(next.text())) {
      return next.symbol().startsOperand();
    }
    return !cursor.lexer.after(next).symbol().startsOperand()
        && names.globals().inputs().contains(next.text());
  }

  private boolean takesOperand(Token name, Position position) {
    Token next = cursor.current();
    boolean mayTake =
        (next.is(Symbol.NEWLINE) || next.is(Symbol.OPEN_BRACE))
            ? names.globals().needsArguments(name.text())
            : (next.symbol().isSign() || next.symbol().startsOperand());
    // Only the resolver knows whether a local that has been computed is a list.
    boolean isIndexed = next.isBracket() && name.touches(next) && names.hasLocal(name.text());
    if (!mayTake || isIndexed || names.isList(name.text())) {
      return false;
    }
    // Of the mistakes, a long unknown name is more likely a function, and a short one a factor.
    boolean isMistake = position == Position.BEFORE_OPERAND && !next.isBracket();
    return switch (names.calling(name, position)) {
      case PREFIX -> true;
      case IN_PARENTHESES -> isMistake;
      case WITHOUT_ARGUMENTS -> false;
      case NOT_A_FUNCTION ->
          isMistake
              && name.text().length() > 2
              && !next.is(Symbol.NOT)
              && !names.isValue(name.text());
    };
  }

  // call = name operand
  private Call prefixCall(Token name, Position position) {
    if (position == Position.OF_VALUE) {
      shadowable.add(name.text());
    }
    expressions.enter(name);
    Expression operand = expressions.signed(false);
    expressions.leave();
    return new Call(name.asName(), position, List.of(operand), cursor.since(name.span()));
  }

  // call = name "(" [ expression { "," expression } ] ")"
  private Call call(Token name) {
    Token open = cursor.take();
    expressions.enterBrackets(open);
    List<Expression> arguments = new ArrayList<>(2);
    if (expressions.upcoming() != Symbol.CLOSE) {
      do {
        arguments.add(expressions.expression());
      } while (cursor.skip(Symbol.COMMA));
    }
    close(open);
    return new Call(
        name.asName(),
        Position.BEFORE_PARENTHESIS,
        List.copyOf(arguments),
        cursor.since(name.span()));
  }

  // negation = "NOT" operand { operator operand }, up to a logical operator
  private Unary negation(Token not) {
    boolean looksLikeCall = cursor.at(Symbol.OPEN) && not.touches(cursor.current());
    expressions.enter(not);
    Expression first = expressions.operand();
    Expression operand = expressions.operatorsFrom(Symbol.LESS, first);
    expressions.leave();
    if (looksLikeCall && operand.span().end() > first.span().end()) {
      errors.warnOfLooseNot(not);
    }
    return new Unary(Symbol.NOT, not.span(), operand, cursor.since(not.span()));
  }

  // binding = binder "(" expression "," name { "," expression } ")"
  private Binding binding(Binder binder, Token name) {
    Token open = cursor.take();
    expressions.enterBrackets(open);
    Expression body = bodyAndVariable(binder, name);
    Name variable = cursor.previous().asName();
    List<Expression> operands = new ArrayList<>();
    for (cursor.skipLineEnds(); cursor.skip(Symbol.COMMA); ) {
      operands.add(expressions.expression());
    }
    close(open);
    return new Binding(
        binder, name.span(), body, variable, List.copyOf(operands), cursor.since(name.span()));
  }

  /**
   * The variable comes after the body. If it shadows a function there, the body is parsed again.
   */
  private Expression bodyAndVariable(Binder binder, Token name) {
    Cursor.Mark start = cursor.mark();
    int offset = start.current().next();
    int before = shadowable.size();
    String known = shadowing == null ? null : shadowing.get(offset);
    Expression body =
        known == null ? expressions.expression() : names.with(known, expressions::expression);
    String variable = variable(binder, name).text();
    if (known != null || !shadowable.subList(before, shadowable.size()).contains(variable)) {
      return body;
    } else if (shadowing == null) {
      shadowing = new HashMap<>();
    }
    shadowing.put(offset, variable);
    cursor.reset(start);
    return bodyAndVariable(binder, name);
  }

  private Token variable(Binder binder, Token name) {
    if (!cursor.at(Symbol.COMMA)
        && !cursor.at(Symbol.CLOSE)
        && !cursor.current().symbol().endsStatement()) {
      throw errors.missingOperator();
    }
    Token variable = cursor.lexer.afterLineEnds(cursor.current());
    Symbol next = cursor.lexer.afterLineEnds(variable).symbol();
    if (!cursor.skip(Symbol.COMMA)
        || !variable.symbol().isName()
        || (next != Symbol.COMMA && next != Symbol.CLOSE)) {
      throw cursor.error(
          name.span(),
          name.span().quoted() + " needs a variable's name as its second argument",
          "write " + binder.form());
    }
    cursor.skipLineEnds();
    return cursor.take();
  }

  private void close(Token open) {
    if (!cursor.skip(Symbol.CLOSE)) {
      boolean isOnLaterLine = cursor.current().span().line() > cursor.previous().span().line();
      if (!cursor.current().symbol().endsStatement() && !isOnLaterLine) {
        throw errors.missingOperator();
      }
      errors.unbalanced(open, "this '(' is never closed", "add a ')'");
    }
    expressions.leaveBrackets();
  }
}
