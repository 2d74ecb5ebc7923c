package dev.stackyard.compiler.frontend.talc;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.calculus.Seed;
import dev.stackyard.compiler.ir.stack.Variable;

/** Reads a call of a {@link Binder}, whose second argument names a variable of its first. */
final class BinderParser {
  private final TalcFrontEnd dialect;
  private final ExpressionParser expressions;
  private final Cursor cursor;
  private final Scope scope;
  private final SyntaxErrors errors;

  BinderParser(TalcFrontEnd dialect, ExpressionParser expressions, Cursor cursor, Scope scope) {
    this.dialect = dialect;
    this.expressions = expressions;
    this.cursor = cursor;
    this.scope = scope;
    this.errors = new SyntaxErrors(dialect, cursor);
  }

  void call(Token name, Binder binder, Code code) {
    Token open = cursor.take();
    Token variable = cursor.secondArgument();
    if (variable == null) {
      throw cursor.error(
          name.span(),
          name.span().quoted() + " needs a variable's name as its second argument",
          "write " + binder.form());
    }
    expressions.open(open);
    boolean isByInput =
        cursor.lexer.afterLineEnds(variable).is(Symbol.CLOSE) && scope.isInput(variable.text());
    Variable bound = scope.bind(variable.text(), isByInput);
    Code body = code.nested();
    expressions.number(body);
    scope.unbind();
    int count = laterArguments(binder, code);
    expressions.close(open);
    if (count < binder.least() || count > binder.most()) {
      throw errors.wrongCount(name, binder.least(), binder.most(), count, binder.form());
    }

    if (!isByInput) {
      errors.checkCallees(variable, body);
    }
    errors.checkAssigned(variable, body);
    if (binder == Binder.PRODUCT) {
      new Ambiguities(cursor).checkProduct(name, variable, bound, body);
    }
    if (count == 2) {
      scope.value(variable, code.at(variable.span()));
    }
    if (binder == Binder.DERIVATIVE) {
      Seed seed = isByInput ? Seed.of(bound, variable.text()) : Seed.of(bound);
      dialect.binders.derivative(bound, seed, body, code.at(name.span()), cursor.problems);
    } else {
      dialect.binders.emit(binder, count, bound, body, code.at(name.span()));
    }
  }

  /** Skips the variable and reads what follows it. Returns the number of arguments in all. */
  private int laterArguments(Binder binder, Code code) {
    if (!cursor.skip(Symbol.COMMA)) {
      throw errors.missingOperator();
    }
    cursor.skipLineEnds();
    cursor.take();
    int count = 2;
    for (cursor.skipLineEnds(); cursor.skip(Symbol.COMMA); count++) {
      if (binder == Binder.INTEGRAL || binder == Binder.SOLVE) {
        scope.asBound(() -> expressions.number(code));
      } else {
        expressions.number(code);
      }
    }
    return count;
  }
}
