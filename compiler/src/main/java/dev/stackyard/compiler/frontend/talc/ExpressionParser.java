package dev.stackyard.compiler.frontend.talc;

import dev.stackyard.compiler.frontend.Code;
import dev.stackyard.compiler.frontend.Literals;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.source.Problems;
import java.util.ArrayList;
import java.util.List;

/**
 * Compiles one expression by precedence climbing, so a flat chain is a loop and not a recursion.
 */
final class ExpressionParser {
  private final TalcFrontEnd dialect;
  private final boolean vintage;
  private final Cursor cursor;
  private final Scope scope;
  private final Problems problems;
  private final Mistakes mistakes;
  private int nesting;
  private int parentheses;

  ExpressionParser(TalcFrontEnd dialect, Cursor cursor, Scope scope, Problems problems) {
    this.dialect = dialect;
    this.vintage = dialect.rules.vintage();
    this.cursor = cursor;
    this.scope = scope;
    this.problems = problems;
    this.mistakes = new Mistakes(dialect, cursor, problems);
  }

  /** Reads up to the end of the statement. */
  void whole(Code code) {
    expression(code);
    while (cursor.at(Symbol.CLOSE)) {
      mistakes.unbalanced(cursor.take(), "this ')' has no '('", "remove it");
      rest(code);
    }
    if (!cursor.current().symbol().endsStatement()) {
      throw mistakes.missingOperator();
    }
  }

  private void expression(Code code) {
    operand(code);
    rest(code);
  }

  /** An {@code =} works out all before it, which then is the left side of whatever follows. */
  private void rest(Code code) {
    do {
      operators(1, code);
    } while (cursor.skip(Symbol.EQUALS));
  }

  private void binary(int loosest, Code code) {
    operand(code);
    operators(loosest, code);
  }

  private void operators(int loosest, Code code) {
    while (upcoming().precedence(vintage) >= loosest) {
      Token operator = cursor.take();
      Symbol symbol = operator.symbol();
      int precedence = symbol.precedence(vintage);
      if (symbol.operation == null) {
        logical(operator, code);
        continue;
      } else if (symbol.isComparison()) {
        comparisons(operator, code);
        continue;
      } else if (symbol == Symbol.POWER && !vintage) {
        enter(operator);
        binary(precedence, code);
        nesting--;
      } else {
        binary(precedence + 1, code);
      }
      dialect.arithmetic.apply(symbol.operation, code.at(operator.span()));
    }
  }

  private void comparisons(Token first, Code code) {
    Comparisons run = new Comparisons();
    for (Token operator = first;
        operator != null;
        operator = upcoming().isComparison() ? cursor.take() : null) {
      Code right = code.nested();
      binary(operator.symbol().precedence(vintage) + 1, right);
      run.add(operator, right);
    }
    run.emit(code, problems);
  }

  private void logical(Token operator, Code code) {
    Code right = code.nested();
    binary(operator.symbol().precedence(vintage) + 1, right);
    right.apply(Operation.NOT_EQUAL, 0);
    if (operator.is(Symbol.AND)) {
      code.at(operator.span()).branch(right, code.nested().push(0));
    } else {
      code.at(operator.span()).branch(code.nested().push(1), right);
    }
  }

  /** In vintage a sign binds tightest of all; otherwise powers come first. */
  private void operand(Code code) {
    signed(code, !vintage);
  }

  private void signed(Code code, boolean spansPowers) {
    cursor.skipLineEnds();
    if (!cursor.current().symbol().isSign()) {
      primary(code);
      return;
    }
    Token sign = cursor.take();
    enter(sign);
    signed(code, spansPowers);
    if (spansPowers) {
      operators(Symbol.POWER.precedence(false), code);
    }
    nesting--;
    if (sign.is(Symbol.MINUS)) {
      code.at(sign.span()).apply(Operation.NEGATE);
    }
  }

  private void primary(Code code) {
    if (!cursor.current().symbol().startsOperand()) {
      throw mistakes.missingOperand();
    }
    Token token = cursor.take();
    code.at(token.span());
    if (token.is(Symbol.NUMBER)) {
      code.push(Literals.value(token.text(), token.span(), problems));
    } else if (token.is(Symbol.OPEN)) {
      open(token);
      expression(code);
      close(token);
    } else {
      Scope.Function function = scope.function(token);
      if (function == null) {
        scope.variable(token, code, mistakes);
      } else {
        call(token, function, code);
      }
    }
  }

  private void call(Token name, Scope.Function function, Code code) {
    List<Code> arguments = new ArrayList<>();
    if (cursor.at(Symbol.OPEN) && !(vintage && function.arity() == 0)) {
      Token open = cursor.take();
      open(open);
      boolean decimalComma = false;
      while (upcoming() != Symbol.CLOSE || !arguments.isEmpty()) {
        arguments.add(function.isLazy() ? code.nested() : code);
        expression(arguments.get(arguments.size() - 1));
        decimalComma |= mistakes.isAtDecimalComma();
        if (!cursor.skip(Symbol.COMMA)) {
          break;
        }
      }
      close(open);
      mistakes.checkArguments(name, function.arity(), arguments.size(), decimalComma);
    } else if (function.arity() == 1) {
      enter(name);
      signed(code, false);
      nesting--;
    } else {
      mistakes.checkArguments(name, function.arity(), 0, false);
    }
    function.emit().accept(code.at(name.span()), arguments);
  }

  private void open(Token open) {
    enter(open);
    parentheses++;
  }

  private void close(Token open) {
    if (!cursor.skip(Symbol.CLOSE)) {
      boolean onLaterLine = cursor.current().span().line() > cursor.previous().span().line();
      if (!cursor.current().symbol().endsStatement() && !onLaterLine) {
        throw mistakes.missingOperator();
      }
      mistakes.unbalanced(open, "this '(' is never closed", "add a ')'");
    }
    parentheses--;
    nesting--;
  }

  private void enter(Token token) {
    if (++nesting > Names.MAX_NESTING) {
      throw cursor.error(token.span(), "this nests deeper than the limit of 1,000", "");
    }
  }

  /** Inside parentheses, a line end means nothing. */
  private Symbol upcoming() {
    if (parentheses > 0) {
      cursor.skipLineEnds();
    }
    return cursor.current().symbol();
  }
}
