package dev.stackyard.compiler.frontend.talc;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.calculus.Seed;
import dev.stackyard.compiler.frontend.Literals;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.stack.Variable;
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
      conditional(code);
    } while (cursor.skip(Symbol.EQUALS));
  }

  /** Reads any {@code ? a : b} after a condition. */
  private void conditional(Code code) {
    if (upcoming() != Symbol.QUESTION) {
      return;
    }
    Token question = cursor.take();
    enter(question);
    Code then = alternative(code);
    cursor.skipLineEnds();
    if (!cursor.skip(Symbol.COLON)) {
      throw cursor.error(question.span(), "this '?' has no ':'", "write condition ? a : b");
    }
    code.at(question.span()).branch(then, alternative(code));
    nesting--;
  }

  private Code alternative(Code code) {
    Code arm = code.nested();
    binary(1, arm);
    conditional(arm);
    return arm;
  }

  private void binary(int loosest, Code code) {
    operand(code);
    operators(loosest, code);
  }

  private void operators(int loosest, Code code) {
    while (upcoming().precedence(vintage) >= loosest) {
      Token operator = cursor.take();
      Symbol symbol = operator.asOperator();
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
    binary(operator.asOperator().precedence(vintage) + 1, right);
    right.apply(Operation.NOT_EQUAL, 0);
    if (operator.asOperator() == Symbol.AND) {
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
    if (!cursor.current().symbol().isSign() && !cursor.at(Symbol.NOT)) {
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
    } else if (sign.is(Symbol.NOT)) {
      code.at(sign.span()).apply(Operation.EQUAL, 0);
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
      name(token, code);
    }
  }

  private void name(Token name, Code code) {
    Binder binder = cursor.at(Symbol.OPEN) && scope.isFree(name) ? Binder.find(name.text()) : null;
    if (binder != null) {
      binding(name, binder, code);
    } else if (name.isWord("not") && scope.isAtOperand() && scope.isFree(name)) {
      negation(name, code);
    } else {
      Function function = scope.function(name);
      if (function == null) {
        scope.variable(name, code, mistakes);
      } else {
        call(name, function, code);
      }
    }
  }

  private void negation(Token not, Code code) {
    boolean looksLikeCall =
        cursor.at(Symbol.OPEN) && cursor.current().span().start() == not.span().end();
    int comparison = Symbol.LESS.precedence(false);
    enter(not);
    operand(code);
    if (looksLikeCall && upcoming().precedence(false) >= comparison) {
      problems.warning(
          not.span(),
          not.span().quoted() + " applies to more than its parentheses",
          "write ! to negate only them");
    }
    operators(comparison, code);
    nesting--;
    code.at(not.span()).apply(Operation.EQUAL, 0);
  }

  private void call(Token name, Function function, Code code) {
    List<Code> arguments = new ArrayList<>();
    if (cursor.at(Symbol.OPEN) && !(vintage && function.most() == 0)) {
      Token open = cursor.take();
      open(open);
      if (upcoming() != Symbol.CLOSE) {
        do {
          arguments.add(argument(code));
        } while (cursor.skip(Symbol.COMMA));
      }
      close(open);
    } else if (function.isPrefix()) {
      enter(name);
      arguments.add(code.nested());
      signed(arguments.get(0), false);
      nesting--;
    }
    mistakes.checkArguments(name, function, arguments.size());
    function.emit().accept(code.at(name.span()), arguments);
  }

  private Code argument(Code code) {
    Code argument = code.nested();
    expression(argument);
    return argument;
  }

  private void binding(Token name, Binder binder, Code code) {
    Token open = cursor.take();
    Token variable = cursor.secondArgument();
    if (variable == null) {
      throw cursor.error(
          name.span(),
          name.span().quoted() + " needs a variable's name as its second argument",
          "write " + binder.form());
    }
    open(open);
    boolean isByInput =
        cursor.lexer.afterLineEnds(variable).is(Symbol.CLOSE) && scope.isInput(variable.text());
    Variable bound = scope.bind(variable.text(), isByInput);
    Code body = argument(code);
    scope.unbind();

    if (!cursor.skip(Symbol.COMMA)) {
      throw mistakes.missingOperator();
    }
    cursor.skipLineEnds();
    cursor.take();
    int count = 2;
    for (; upcoming() == Symbol.COMMA; count++) {
      cursor.take();
      if (binder == Binder.INTEGRAL || binder == Binder.SOLVE) {
        scope.asBound(() -> expression(code));
      } else {
        expression(code);
      }
    }
    close(open);
    if (count < binder.least() || count > binder.most()) {
      throw mistakes.wrongCount(name, binder.least(), binder.most(), count, binder.form());
    }

    if (!isByInput) {
      mistakes.checkCallees(variable, body);
    }
    mistakes.checkAssigned(variable, body);
    if (count == 2) {
      scope.value(variable, code.at(variable.span()));
    }
    code.at(name.span());
    if (binder != Binder.DERIVATIVE) {
      dialect.bindings.emit(binder, count, bound, body, code);
    } else {
      dialect.bindings.derivative(
          bound,
          isByInput ? Seed.of(bound, variable.text()) : Seed.of(bound),
          body,
          code,
          problems);
    }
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
    return vintage ? cursor.current().symbol() : cursor.current().asOperator();
  }
}
