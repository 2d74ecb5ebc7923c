package dev.stackyard.compiler.frontend.talc;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.frontend.Library;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Supplied;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Instruction.CallHost;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Problems;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides what a name means. */
final class Scope {
  private final TalcFrontEnd dialect;
  private final Supplied supplied;

  /** Null at the top level. */
  private final @Nullable Defining defining;

  private final Cursor cursor;
  private final Problems problems;

  /** The variables of the {@link Binder}s round this place, outermost first. */
  private final List<Bound> bound = new ArrayList<>();

  /** How many bounds of integrals and roots enclose this place. */
  private int bounds;

  /** The variable of {@code DERIVATIVE(f, x)} is the input x itself, if x is an input. */
  private record Bound(Variable variable, boolean isInput) {}

  /** The definition whose body is being read. */
  record Defining(String name, Set<String> parameters) {}

  Scope(TalcFrontEnd dialect, @Nullable Defining defining, Cursor cursor, Problems problems) {
    this.dialect = dialect;
    this.supplied = dialect.context.supplied();
    this.defining = defining;
    this.cursor = cursor;
    this.problems = problems;
  }

  /** Brings a variable into view, until {@link #unbind}. */
  Variable bind(String name, boolean isInput) {
    Variable variable = Variable.fresh(name);
    bound.add(new Bound(variable, isInput));
    return variable;
  }

  void unbind() {
    bound.remove(bound.size() - 1);
  }

  /** Reads a bound, in which {@code inf} is infinity. */
  void asBound(Runnable reading) {
    bounds++;
    reading.run();
    bounds--;
  }

  /** Whether a name is read from outside, here and in any definition alike. */
  boolean isInput(String name) {
    Bound binding = findBound(name);
    return binding != null
        ? binding.isInput
        : !isOwnVariable(name)
            && !dialect.assignments.contains(name)
            && supplied.constant(name) == null;
  }

  /** Whether the name just taken is free to be one of the words that rank below all others. */
  boolean isFree(Token name) {
    String text = name.text();
    return !dialect.rules.vintage()
        && name.is(Symbol.NAME)
        && !dialect.isAddedFunction(text)
        && !isSelf(text);
  }

  /** Returns null if the name just taken is a variable's. */
  @Nullable Function function(Token name) {
    if (name.is(Symbol.QUOTED_NAME)) {
      return null;
    }
    Symbol next = cursor.current().symbol();
    boolean valueCanStand = !isAtOperand() && !dialect.rules.vintage();
    if (valueCanStand && (isOwnVariable(name.text()) || supplied.claims(name.text()))) {
      return null;
    }
    TalcFunction own = TalcFunction.find(name.text());
    Function function = own != null ? ofManual(own, name) : defined(name);
    if (function == null) {
      return null;
    } else if (function.most() == 0
        || isAtOperand()
        || (function.isPrefix() && (next.isSign() || next.startsOperand()))) {
      if (valueCanStand) {
        supplied.warnIfOnlyCaseDiffers(name.span(), problems);
      }
      return function;
    }
    // Without an argument, a function of the manual is a mistake, unless there is such an input.
    return own == null || (valueCanStand && supplied.inOtherCase(name.text()) != null)
        ? null
        : function;
  }

  /** Whether an operand comes next. AND and OR are operators if an operand follows them in turn. */
  boolean isAtOperand() {
    Token next = cursor.current();
    if (next.asOperator() == next.symbol() || dialect.names.find(next.text()) != null) {
      return next.symbol().startsOperand();
    }
    Symbol after = cursor.lexer.after(next).symbol();
    return !after.startsOperand() && dialect.context.inputs().contains(next.text());
  }

  void variable(Token token, Code code, Mistakes mistakes) {
    String name = token.text();
    boolean known =
        isOwnVariable(name) || supplied.names().contains(name) || token.is(Symbol.QUOTED_NAME);
    if (dialect.rules.vintage()
        ? name.length() > 1
        : !known && isAtOperand() && mistakes.looksLikeCall(token)) {
      throw mistakes.unknownFunction(token);
    }
    value(token, code);
  }

  /** Pushes the value of a variable. */
  void value(Token token, Code code) {
    String name = token.text();
    Bound binding = findBound(name);
    if (binding != null) {
      code.load(binding.variable);
    } else if (isOwnVariable(name)) {
      code.load(defining == null ? Assignments.variable(name) : Variable.local(name));
    } else if (dialect.assignments.contains(name)) {
      fromOutsideDefinition(token, code);
    } else if (bounds > 0 && token.isWord("inf") && !supplied.names().contains(name)) {
      code.push(Double.POSITIVE_INFINITY);
    } else {
      Names.checkLength(token.span(), problems);
      if (dialect.rules.vintage()) {
        supplied.read(name, code);
      } else {
        supplied.readOrMathematical(name, code);
      }
    }
  }

  private void fromOutsideDefinition(Token token, Code code) {
    String name = token.text();
    boolean isInput = supplied.names().contains(name);
    Definition constant =
        isInput && !supplied.isCallers() ? null : dialect.assignments.capture(name);
    if (constant != null) {
      code.call(constant);
    } else if (isInput) {
      problems.warning(
          token.span(),
          token.span().quoted() + " is the input here, not the variable assigned above",
          "");
      supplied.read(name, code);
    } else {
      throw notVisible(token);
    }
  }

  private @Nullable Bound findBound(String name) {
    for (int i = bound.size() - 1; i >= 0; i--) {
      if (bound.get(i).variable.name().equals(name)) {
        return bound.get(i);
      }
    }
    return null;
  }

  private boolean isOwnVariable(String name) {
    return findBound(name) != null
        || (defining == null
            ? dialect.assignments.contains(name)
            : defining.parameters().contains(name));
  }

  private boolean isSelf(String name) {
    return defining != null && defining.name().equalsIgnoreCase(name);
  }

  private Function ofManual(TalcFunction function, Token name) {
    if (function != TalcFunction.REM) {
      return dialect.builtIns.of(function);
    } else if (defining != null) {
      throw notVisible(name);
    }
    return Function.strict(0, code -> code.load(TalcFrontEnd.LAST_VALUE));
  }

  private @Nullable Function defined(Token name) {
    String text = name.text();
    Names.Callee callee = dialect.names.find(text);
    if (callee != null && callee.summary().isFixed() && callee.summary().leaves() == 1) {
      if (isSelf(text) && dialect.names.isOwn(text) && isAtOperand()) {
        problems.warning(
            name.span(),
            "this calls the earlier " + name.span().quoted(),
            "for recursion, choose a new name");
      }
      return Function.strict(callee.summary().takes(), callee::call);
    } else if (callee != null && isAtOperand()) {
      throw cursor.error(
          name.span(),
          name.span().quoted() + " does not have exactly one result, so talc cannot call it",
          "");
    }
    Library.Family family = dialect.names.findFamily(text);
    if (family != null) {
      return Function.strict(
          family.least(),
          family.most(),
          (code, count) -> code.add(new CallHost(family.members().apply(count), name.span())));
    }
    Function shared = dialect.builtIns.shared(text);
    if (shared != null) {
      return shared;
    } else if (defining != null
        && isSelf(text)
        && (cursor.at(Symbol.OPEN) || (isAtOperand() && !isOwnVariable(text)))) {
      int arity = defining.parameters().size();
      return Function.strict(arity, code -> code.recur(new Instruction.Effect(arity, 1)));
    }
    return cursor.at(Symbol.OPEN) ? dialect.builtIns.extra(text) : null;
  }

  private Cursor.SyntaxError notVisible(Token name) {
    return cursor.error(
        name.span(),
        "a definition cannot see " + name.span().quoted() + ", which is no constant",
        "pass it as a parameter");
  }
}
