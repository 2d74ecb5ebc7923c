package dev.stackyard.compiler.frontend.aos;

import static java.lang.Math.PI;
import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.ExtraFunction;
import dev.stackyard.compiler.frontend.Literals;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.SharedFunction;
import dev.stackyard.compiler.frontend.SuppliedNames;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.format.Numbers;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compiles the keystrokes of one line. */
final class Keystrokes {
  private final AosFrontEnd dialect;
  private final ShuntingYard yard;
  private final Code code;
  private final List<String> parameters;
  private final Problems problems;
  private int keysPressed;
  private boolean computed;
  private boolean afterOperand;
  private boolean afterEquals;
  private @Nullable Span inverse;

  Keystrokes(
      AosFrontEnd dialect,
      ShuntingYard yard,
      Code code,
      List<String> parameters,
      Problems problems) {
    this.dialect = dialect;
    this.yard = yard;
    this.code = code;
    this.parameters = parameters;
    this.problems = problems;
  }

  void type(Span word, boolean endsLine) {
    if (dialect.rules.vintage() || isKey(word.text(), endsLine)) {
      press(word, AosKey.find(word.text()));
    } else {
      KeySplitter.split(
          word,
          problems,
          piece ->
              press(piece, AosKey.readsAsNames(piece.text()) ? null : AosKey.find(piece.text())));
    }
  }

  /** A spelling such as {@code x!} is a key only where it makes no sense as an input's name. */
  private boolean isKey(String text, boolean endsLine) {
    if (!AosKey.readsAsNames(text)) {
      return AosKey.find(text) != null;
    } else if (AosKey.find(text) == AosKey.SHIFT) {
      return !endsLine && dialect.names.find(text) == null;
    }
    String name = text.substring(0, 1);

    return afterOperand
        || inverse != null
        || ((afterEquals || continuesLastLine())
            && !parameters.contains(name)
            && !dialect.context.inputs().contains(name));
  }

  /** Returns whether the line computed anything. */
  boolean endLine() {
    checkNoInverse();
    yard.holdsUnusedOperand = afterOperand && !yard.isIdle();
    return computed;
  }

  private void press(Span span, @Nullable AosKey key) {
    boolean hasX = afterOperand || (afterEquals && key != AosKey.PI);
    boolean continuesLastLine = continuesLastLine();
    boolean valueCanStand = !hasX && inverse == null && !dialect.rules.vintage();
    afterEquals = key == AosKey.EQUALS || (afterEquals && key == AosKey.SHIFT);
    boolean isName =
        valueCanStand
            && (parameters.contains(span.text())
                || dialect.context.supplied().shadows(span.text()));
    code.at(span);
    keysPressed++;
    if (isName) {
      name(span);
      return;
    } else if (valueCanStand && (key != null || isFunction(span.text()))) {
      dialect.context.supplied().warnIfOnlyCaseDiffers(span, problems);
    }
    if (key != null) {
      dialect
          .context
          .forbidden()
          .check(
              (inverse == null ? key : Objects.requireNonNullElse(key.inverse(), key)).help,
              span,
              problems);
    }
    if (key == AosKey.SHIFT) {
      return;
    } else if (inverse != null && key == AosKey.POWER) {
      operator(Operation.ROOT, inverse.through(span));
      inverse = null;
    } else if (inverse != null && key != null && key.inverse() != null) {
      inverse = null;
      builtIn(requireNonNull(key.inverse()), span);
    } else {
      checkNoInverse();
      if (key != null) {
        builtIn(key, span);
      } else {
        other(span, hasX || continuesLastLine);
      }
    }
  }

  private boolean continuesLastLine() {
    return keysPressed == 0 && dialect.context.purpose() == Context.Purpose.SESSION;
  }

  private void checkNoInverse() {
    if (inverse != null) {
      problems.error(
          inverse, "INV inverts nothing here", "follow it with y^x, SIN, COS, TAN, LN or LOG");
      inverse = null;
    }
  }

  private void builtIn(AosKey key, Span span) {
    switch (key) {
      case OPEN -> {
        checkNotAfterOperand(span);
        yard.open(span);
        checkNesting(span);
        afterOperand = false;
      }
      case CLOSE -> {
        if (!yard.close(code)) {
          problems.error(span, "this " + span.quoted() + " has no '('", "remove it");
        }
        noteOperand();
      }
      case EQUALS -> {
        if (dialect.rules.vintage()) {
          yard.reduceGroup(code);
        } else {
          yard.closeAll(code);
        }
        computed = true;
        afterOperand = false;
      }
      case RESET -> {
        yard.reset(code);
        computed = false;
        afterOperand = false;
      }
      case PI -> operand(span, code.push(Math.PI));
      case TEN_TO -> result(yard.recall(code.push(10)).apply(Operation.POW));
      case DEGREES, RADIANS -> yard.degrees = key == AosKey.DEGREES;
      case INVERSE -> inverse = span;
      default -> apply(requireNonNull(key.operation), span);
    }
  }

  /**
   * Compiles a word that is not a key. {@code hasX} is true if X holds a value that has not been
   * used yet.
   */
  private void other(Span span, boolean hasX) {
    String text = span.text();
    Names.Callee callee = dialect.names.find(text);
    SharedFunction shared = SharedFunction.find(text, dialect.rules);
    Operation extra = ExtraFunction.find(text, dialect.rules);
    if (Numbers.isDecimal(text)) {
      operand(span, code.push(Literals.value(text, span, problems)));
    } else if (callee != null) {
      dialect.context.forbidden().check(callee, span, problems);
      call(callee, span);
    } else if (shared != null) {
      dialect.context.forbidden().check(span, problems);
      apply(requireNonNull(shared.operation()), span);
    } else if (extra != null && extra.arity() <= 2 && hasX) {
      dialect.context.forbidden().check(span, problems);
      apply(extra, span);
    } else if (!dialect.rules.vintage() && isName(text)) {
      name(span);
    } else {
      problems.report(Kind.STRAY_WORD, span, "unknown key " + span.quoted(), hint(text));
    }
  }

  private boolean isFunction(String text) {
    return dialect.names.find(text) != null || SharedFunction.find(text, dialect.rules) != null;
  }

  /** After an operand, an unknown word is more likely a misspelt key. */
  private boolean isName(String text) {
    return parameters.contains(text)
        || dialect.context.inputs().contains(text)
        || dialect.names.constantNames().contains(text)
        || (Names.isIdentifier(text) && !afterOperand);
  }

  private void name(Span span) {
    if (parameters.contains(span.text())) {
      operand(span, code.load(Variable.local(span.text())));
    } else {
      input(span);
    }
  }

  private String hint(String text) {
    if (Numbers.isDecimal(text.replace(',', '.'))) {
      return "numbers take a decimal point: write " + Span.quote(text.replace(',', '.'));
    }
    String hint = dialect.names.hint(text, dialect.vocabulary(), List.of());
    if (!hint.isEmpty()) {
      return hint;
    }
    boolean mayBeInput = Names.isIdentifier(text) && !dialect.rules.vintage();
    return mayBeInput
        ? "if it is an input, put an operator such as * before it"
        : "put spaces between keys";
  }

  private void input(Span span) {
    Names.checkLength(span, problems);
    SuppliedNames supplied = dialect.context.supplied();
    boolean isConstant = dialect.names.pushConstant(span, supplied, code, problems);
    operand(span, isConstant ? code : supplied.readOrMathematical(span.text(), code));
  }

  private void call(Names.Callee callee, Span span) {
    Summary summary = callee.summary();
    if (!summary.isFixed() || summary.takes() > 1 || summary.leaves() != 1) {
      problems.error(
          span, span.quoted() + " cannot be a key: it must take one argument and have one result");
    } else if (summary.takes() == 0) {
      operand(span, callee.call(code));
    } else {
      result(callee.call(yard.recall(code)));
    }
  }

  private void apply(Operation operation, Span span) {
    if (operation.arity() == 2) {
      operator(operation, span);
    } else {
      result(yard.recall(code).apply(yard.degrees ? operation.inDegrees() : operation));
    }
  }

  private void operator(Operation operation, Span span) {
    yard.operator(operation, span, code);
    checkNesting(span);
    afterOperand = false;
  }

  private void operand(Span span, Code withValue) {
    checkNotAfterOperand(span);
    if (yard.holdsUnusedOperand && keysPressed == 1 && !dialect.rules.vintage()) {
      problems.report(
          Kind.REPLACED_OPERAND,
          span,
          span.quoted() + " replaces the last line's operand",
          "end that line with =");
    }
    result(withValue);
  }

  private void result(Code withValue) {
    yard.enter(withValue);
    noteOperand();
  }

  private void noteOperand() {
    computed = true;
    afterOperand = true;
  }

  private void checkNotAfterOperand(Span span) {
    if (afterOperand && !dialect.rules.vintage()) {
      boolean signed = span.text().startsWith("-") || span.text().startsWith("+");
      problems.error(
          span,
          span.quoted() + " follows an operand, and would replace it",
          signed
              ? "put a space after the sign"
              : "put an operator such as * before it; functions follow their argument");
    }
  }

  private void checkNesting(Span span) {
    if (yard.nesting() > Names.MAX_NESTING) {
      problems.error(span, Names.TOO_DEEP);
      problems.throwIfErrors();
    }
  }
}
