package dev.stackyard.compiler.frontend.talc;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.frontend.Code;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.SharedFunction;
import dev.stackyard.compiler.frontend.Supplied;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Problems;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Decides what a name means. */
final class Scope {
  private final TalcFrontEnd dialect;

  /** Null at the top level. */
  private final @Nullable Set<String> parameters;

  private final Cursor cursor;
  private final Problems problems;

  /**
   * Something to call.
   *
   * @param isLazy if so, {@code emit} gets each argument's code; else they are on the stack
   */
  record Function(int arity, boolean isLazy, BiConsumer<Code, List<Code>> emit) {}

  Scope(TalcFrontEnd dialect, @Nullable Set<String> parameters, Cursor cursor, Problems problems) {
    this.dialect = dialect;
    this.parameters = parameters;
    this.cursor = cursor;
    this.problems = problems;
  }

  /** Returns null if the name just taken is a variable's. */
  @Nullable Function function(Token name) {
    Symbol next = cursor.current().symbol();
    boolean valueCanStand = !next.startsOperand() && !dialect.rules.vintage();
    if (valueCanStand && (isOwnVariable(name.text()) || supplied().claims(name.text()))) {
      return null;
    }
    TalcFunction own = TalcFunction.find(name.text());
    Function function = own != null ? builtIn(own, name) : defined(name, next);
    if (function == null) {
      return null;
    } else if (function.arity() == 0
        || next.startsOperand()
        || (function.arity() == 1 && next.isSign())) {
      if (valueCanStand) {
        supplied().warnIfOnlyCaseDiffers(name.span(), problems);
      }
      return function;
    }
    // Without an argument, a function of the manual is a mistake, unless there is such an input.
    return own == null || (valueCanStand && supplied().inOtherCase(name.text()) != null)
        ? null
        : function;
  }

  private Supplied supplied() {
    return dialect.context.supplied();
  }

  private boolean isOwnVariable(String name) {
    return (parameters == null ? dialect.assigned : parameters).contains(name);
  }

  void variable(Token token, Code code, Mistakes mistakes) {
    String name = token.text();
    boolean known = isKnownVariable(name);
    if (dialect.rules.vintage() ? name.length() > 1 : !known && mistakes.looksLikeCall(token)) {
      throw mistakes.unknownFunction(token);
    } else if (parameters != null && parameters.contains(name)) {
      code.load(Variable.local(name));
    } else if (parameters == null && dialect.assigned.contains(name)) {
      code.load(dialect.assign(name));
    } else if (!known && dialect.assigned.contains(name)) {
      throw notVisible(token);
    } else {
      Names.checkLength(token.span(), problems);
      code.input(name, advice(name));
    }
  }

  private boolean isKnownVariable(String name) {
    return isOwnVariable(name) || dialect.context.inputs().contains(name);
  }

  private String advice(String name) {
    if (name.equalsIgnoreCase("e")) {
      return "for Euler's number write EXP 1, or else give it one with --set " + name + "=VALUE";
    }
    return Code.adviceToSet(name, dialect.context.inputs());
  }

  private Function builtIn(TalcFunction function, Token name) {
    if (function == TalcFunction.IF) {
      return new Function(
          3, true, (code, parts) -> code.addAll(parts.get(0)).branch(parts.get(1), parts.get(2)));
    } else if (function != TalcFunction.REM) {
      return of(requireNonNull(function.operation));
    } else if (parameters != null) {
      throw notVisible(name);
    }
    return new Function(0, false, (code, none) -> code.load(TalcFrontEnd.LAST_VALUE));
  }

  private @Nullable Function defined(Token name, Symbol next) {
    Names.Callee callee = dialect.names.find(name.text());
    if (callee != null && callee.summary().isFixed() && callee.summary().leaves() == 1) {
      return new Function(callee.summary().takes(), false, (code, arguments) -> code.call(callee));
    } else if (callee != null && next.startsOperand()) {
      throw cursor.error(
          name.span(),
          name.span().quoted() + " does not have exactly one result, so talc cannot call it",
          "");
    }
    SharedFunction shared = SharedFunction.find(name.text(), dialect.rules);
    if (shared == SharedFunction.PI) {
      return new Function(0, false, (code, none) -> code.push(Math.PI));
    }
    return shared == null ? null : of(requireNonNull(shared.operation()));
  }

  private Function of(Operation operation) {
    return new Function(
        operation.arity(), false, (code, arguments) -> dialect.arithmetic.apply(operation, code));
  }

  private Cursor.SyntaxError notVisible(Token name) {
    return cursor.error(
        name.span(), "a definition cannot see " + name.span().quoted(), "pass it as a parameter");
  }
}
