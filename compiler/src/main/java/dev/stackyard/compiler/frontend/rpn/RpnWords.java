package dev.stackyard.compiler.frontend.rpn;

import static java.lang.Math.PI;
import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.ExtraFunction;
import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.frontend.Literals;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.SharedFunction;
import dev.stackyard.compiler.frontend.SuppliedNames;
import dev.stackyard.compiler.ir.HostFunction;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.stack.Instruction.CallHost;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.format.Numbers;
import org.jspecify.annotations.Nullable;

/** Compiles the words that stand alone. */
final class RpnWords {
  private static final int VINTAGE_STACK = 20;

  private final Rules rules;
  private final Context context;
  private final Names names;
  private final Problems problems;

  RpnWords(Rules rules, Context context, Names names, Problems problems) {
    this.rules = rules;
    this.context = context;
    this.names = names;
    this.problems = problems;
  }

  static boolean isNumber(String text) {
    return Numbers.isDecimal(text.replace(',', '.'));
  }

  /**
   * Finds a word of the manual, unless an input shadows it. Letters are never shadowed, since they
   * start at their inputs.
   */
  @Nullable RpnWord find(String text) {
    RpnWord word = RpnWord.find(text, rules);
    return word != RpnWord.SHORTCUT && isShadowedByInput(text) ? null : word;
  }

  @Nullable RpnExtra findExtra(@Nullable Span word) {
    RpnExtra extra = word == null || rules.vintage() ? null : RpnExtra.find(word.text());
    return extra == null
            || names.find(extra.name()) != null
            || context.supplied().shadowsExtra(requireNonNull(word).text())
        ? null
        : extra;
  }

  void builtIn(RpnWord word, Span span, @Nullable Double literal, Code code, Letters letters) {
    if (!rules.vintage() && (word == RpnWord.PI || word == RpnWord.RANDOM)) {
      context.supplied().warnIfOnlyCaseDiffers(span, problems);
    }
    if (word.operation != null) {
      apply(word.operation, code);
      return;
    }
    switch (word) {
      case PI -> checkLimit(code.push(Math.PI));
      case RANDOM -> random(span, code);
      case PRINT -> code.invoke(Service.PRINT_VALUE);
      case DUP -> checkLimit(code.dup());
      case DROP -> code.drop();
      case SWAP -> code.swap();
      case OVER -> checkLimit(code.over());
      case CLEAR -> code.invoke(Service.CLEAR);
      case STACK -> code.invoke(Service.PRINT_STACK);
      case SHORTCUT -> shortcut(span, code, letters);
      case VARIABLE -> variable(span, literal, code, letters);
      case VARIABLES -> letters.printAll(code);
      case CLEAR_VARIABLES -> letters.clearAll(code);
      case DEGREES, RADIANS -> code.push(word == RpnWord.DEGREES ? 1 : 0).store(Variable.ANGLE);
      case DECIMALS -> code.invoke(Service.SET_DECIMALS);
      case SCIENTIFIC -> setMode(Service.SET_SCIENTIFIC, span, code);
      case SILENT -> setMode(Service.SET_SILENT, span, code);
      case TIMED -> setMode(Service.SET_TIMED, span, code);
      case INTERACTIVE -> setMode(Service.SET_INTERACTIVE, span, code);
      case HELP -> help(code);
      default -> throw new IllegalArgumentException(word + " is the parser's");
    }
  }

  /** Compiles a word that is not in the manual, and returns its value if it is a number. */
  @Nullable Double other(Span span, Code code) {
    String text = span.text();
    if (isNumber(text)) {
      double value = Literals.value(text.replace(',', '.'), span, problems);
      checkLimit(code.push(value));
      return value;
    }
    Names.Callee callee = names.find(text);
    SharedFunction shared = SharedFunction.find(text, rules);
    if (callee != null && RpnWord.find(text, rules) == null) {
      names.warnIfItShadowsInput(span, context.supplied(), problems);
      context.forbidden().check(callee, span, problems);
      callee.call(code).checkLimit();
    } else if (isShadowedByInput(text)) {
      input(span, code);
    } else if (shared != null) {
      context.forbidden().check(span, problems);
      code.apply(requireNonNull(shared.operation()));
    } else {
      extraOrInput(span, code);
    }
    return null;
  }

  private void extraOrInput(Span span, Code code) {
    String text = span.text();
    SuppliedNames supplied = context.supplied();
    Operation extra = ExtraFunction.find(text, rules);
    if (rules.vintage() || names.findOverloads(text) != null) {
      problems.report(Kind.STRAY_WORD, span, "unknown word " + span.quoted(), hint(text));
    } else if (extra != null && !supplied.shadowsExtra(text)) {
      context.forbidden().check(span, problems);
      apply(extra, code);
    } else if (names.pushConstant(span, supplied, code, problems)) {
      checkLimit(code);
    } else if (supplied.includes(text)) {
      if (extra != null && supplied.belongToCaller()) {
        problems.report(
            Kind.SHADOWED_NAME,
            span,
            span.quoted() + " is the caller's input here, not the function",
            "for the function, write it in another case");
      }
      input(span, code);
    } else if (SuppliedNames.mathematical(text) != null) {
      // No machine can supply a word that was not known while compiling.
      checkLimit(supplied.withReach(SuppliedNames.Reach.COMPLETE).readOrMathematical(text, code));
    } else {
      problems.report(Kind.STRAY_WORD, span, "unknown word " + span.quoted(), hint(text));
    }
  }

  private String hint(String text) {
    if (text.length() == 1 && Letters.isLetter(text.charAt(0))) {
      return "$" + Names.key(text) + "@ recalls that variable";
    } else if (text.equals("!") || text.equals("@")) {
      return "in a shell, put words like '$a" + text + "' in single quotes";
    } else if (rules.vintage() && (text.equals(":") || text.equals(";"))) {
      return "--vintage has no definitions";
    }
    String hint = names.hint(text, RpnWord.vocabulary(rules), context.inputs());
    boolean couldBeInput = hint.isEmpty() && !rules.vintage() && Names.isIdentifier(text);
    return couldBeInput ? "if it is an input, give it a value with --set" : hint;
  }

  private static void apply(Operation operation, Code code) {
    if (operation.inDegrees() == operation) {
      code.apply(operation);
    } else {
      Code inDegrees = code.nested().apply(operation.inDegrees());
      code.load(Variable.ANGLE).branch(inDegrees, code.nested().apply(operation));
    }
  }

  private void random(Span span, Code code) {
    HostFunction given = context.random();
    checkLimit(given == null ? code.invoke(Service.RANDOM) : code.add(new CallHost(given, span)));
  }

  private void shortcut(Span span, Code code, Letters letters) {
    String text = span.text();
    if (isShadowedByInput(text) && !text.equals(Names.key(text))) {
      input(span, code);
    } else {
      letters.access(Names.key(text).charAt(0), '@', span, code);
      checkLimit(code);
    }
  }

  private void variable(Span span, @Nullable Double literal, Code code, Letters letters) {
    String text = span.text();
    if (text.length() != 3
        || !Letters.isLetter(text.charAt(1))
        || "!@0+-*/".indexOf(text.charAt(2)) < 0) {
      problems.report(
          Kind.STRAY_WORD,
          span,
          "unknown word " + span.quoted(),
          "write $, one letter, and one of ! @ 0 + - * /");
      return;
    }
    if (Character.isUpperCase(text.charAt(1))) {
      letters.accessElement(text.charAt(1), text.charAt(2), literal, span, code);
    } else {
      letters.access(text.charAt(1), text.charAt(2), span, code);
    }
    if (text.charAt(2) == '@') {
      checkLimit(code);
    }
  }

  private boolean isShadowedByInput(String text) {
    return !rules.vintage() && context.supplied().shadows(text);
  }

  private void input(Span span, Code code) {
    Names.checkLength(span, problems);
    checkLimit(context.supplied().readOrMathematical(span.text(), code));
  }

  private static void setMode(Service setting, Span span, Code code) {
    code.push(span.text().endsWith("+") ? 1 : 0).invoke(setting);
  }

  private void help(Code code) {
    code.invoke(Service.PRINT_TEXT, Help.page(RpnWord.vocabulary(rules)));
  }

  private void checkLimit(Code code) {
    code.checkLimit();
    if (rules.vintage()) {
      code.push(VINTAGE_STACK).invoke(Service.FIT_MEMORY);
    }
  }
}
