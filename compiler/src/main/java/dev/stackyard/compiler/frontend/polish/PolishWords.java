package dev.stackyard.compiler.frontend.polish;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.SharedFunction;
import dev.stackyard.compiler.frontend.Words;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction.Shuffle;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.ir.stack.Variable.Lifetime;
import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Spelling;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compiles one word at a time, at the top level or in a macro. */
final class PolishWords {
  private final PolishFrontEnd dialect;
  private final Problems problems;

  /** The first use of each word as an alpha constant, by the name that a macro would have. */
  private final Map<String, Span> alphaUses = new HashMap<>();

  private final Set<Span> warned = new HashSet<>();

  /** The macro being defined. */
  record Macro(String name, int padSize) {}

  PolishWords(PolishFrontEnd dialect, Problems problems) {
    this.dialect = dialect;
    this.problems = problems;
  }

  static Variable cell(int number, Lifetime lifetime) {
    return new Variable(number == 0 ? "S" : "S" + number, lifetime);
  }

  /** Whether a word starts {@code CARDS ;} or {@code CLEAR DC ;}. */
  boolean isCommand(String word, Words following) {
    if (word.equalsIgnoreCase("CLEAR") && following.nextIs("DC")) {
      Words ahead = following.fork();
      ahead.next();
      return ahead.nextIs(";");
    }
    return (word.equalsIgnoreCase("CLEAR") && following.nextIs("DC;"))
        || (word.equalsIgnoreCase("CARDS") && following.nextIs(";"))
        || (word.equalsIgnoreCase("CARDS;")
            && dialect.names.find(word) == null
            && !following.nextIs("P"));
  }

  void compile(Span span, Words following, Code code, @Nullable Macro macro) {
    String text = span.text();
    PolishWord word = PolishWord.find(text);
    if (PolishNumbers.isNumber(text)) {
      dialect.memory.pushed(code.push(PolishNumbers.read(span, following, dialect, problems)));
    } else if (dialect.isShadowedByInput(text)
        && !isCommand(text, following)
        && !isRecursion(text, macro)) {
      input(span, code);
    } else if (word != null) {
      dialect.context.forbidden().check(word.help, span, problems);
      builtIn(word, span, code, macro);
    } else if (isCommand(text, following)) {
      problems.error(span, "a system command cannot be used inside a macro");
    } else if (macro != null && isRecursion(text, macro)) {
      dialect.memory.recur(macro.padSize(), code);
    } else {
      named(span, following, code);
    }
  }

  private boolean isRecursion(String word, @Nullable Macro macro) {
    return macro != null && Names.key(dialect.significant(word)).equals(Names.key(macro.name()));
  }

  /** A word that only pushes a value could be mistaken for an input. */
  private void checkCase(Span span) {
    if (!dialect.rules.vintage()) {
      dialect.context.supplied().warnIfOnlyCaseDiffers(span, problems);
    }
  }

  private void builtIn(PolishWord word, Span span, Code code, @Nullable Macro macro) {
    if (word == PolishWord.LOAD) {
      checkCase(span);
    }
    switch (word) {
      case SCALE -> PolishNumbers.scale(span.text(), code);
      case PRINT -> code.invoke(Service.PRINT_ITEM);
      case STORE, KEEP, LOAD -> usePad(word, PolishWord.cell(span.text()), code, macro == null);
      case OPEN -> problems.error(span, "this '[' follows no name", "write NAME [ ... ]");
      case CLOSE -> problems.error(span, "this ']' has no '['");
      case SEMICOLON -> code.invoke(Service.CLEAR);
      case END_OF_DECK -> {}
      case CONTROL -> input(span, code);
      default -> code.applySkippingLabels(requireNonNull(word.operation));
    }
  }

  private void usePad(PolishWord word, int number, Code code, boolean atTopLevel) {
    Variable cell = cell(number, atTopLevel ? Lifetime.MACHINE : Lifetime.CALL);
    switch (word) {
      case LOAD -> dialect.memory.pushed(code.load(cell));
      case KEEP -> code.dup().store(cell);
      default -> code.store(cell);
    }
    if (atTopLevel) {
      dialect.memory.usedTopLevelCell(number, code);
    }
  }

  private void named(Span span, Words following, Code code) {
    String text = span.text();
    Names.Callee callee = dialect.names.find(dialect.significant(text));
    Names.Callee preloaded = callee == null ? dialect.preloaded(text) : null;
    SharedFunction shared = SharedFunction.find(text, dialect.rules);
    Context context = dialect.context;
    if (callee != null) {
      dialect.names.warnIfItShadowsInput(span, context.supplied(), problems);
      context.forbidden().check(callee, span, problems);
      dialect.memory.call(callee, code);
    } else if (preloaded != null) {
      context.forbidden().check(span, problems);
      // [a b] -> [a b], so that an underflow is reported at the user's word and not inside the
      // macro.
      int takes = preloaded.summary().takes();
      preloaded.call(
          code.add(new Shuffle(takes, IntStream.range(0, takes).boxed().toList(), span)));
    } else if (shared == null
        && dialect.names.pushConstant(span, context.supplied(), code, problems)) {
      dialect.memory.pushed(code);
    } else if (!dialect.rules.vintage()
        && shared == null
        && context.supplied().includes(text)
        && !isLibrarysLabel(span, following)) {
      input(span, code);
    } else if (shared == SharedFunction.PI) {
      checkCase(span);
      dialect.memory.pushed(code.push(Math.PI));
    } else if (shared != null) {
      context.forbidden().check(span, problems);
      code.applySkippingLabels(dialect.rules.inAngleUnit(requireNonNull(shared.operation())));
      code.applySkippingLabels(Operation.FINITE_OR_ZERO);
    } else if (dialect.names.findOverloads(text) != null
        || (context.purpose() == Context.Purpose.FORMULA && !following.nextIs("P"))) {
      problems.report(Kind.STRAY_WORD, span, "unknown word " + span.quoted(), hint(span));
    } else {
      alpha(span, following, code);
    }
  }

  /** A word that a library prints at once is a label, even if its caller supplies that name. */
  private boolean isLibrarysLabel(Span word, Words following) {
    boolean isLabel = dialect.context.supplied().belongToCaller() && following.nextIs("P");
    if (isLabel) {
      problems.report(
          Kind.ALPHA_CONSTANT,
          word,
          word.quoted() + " is an alpha constant here, not the caller's input",
          "to print the input, put 0 + after it");
    }
    return isLabel;
  }

  private void input(Span span, Code code) {
    Names.checkLength(span, problems);
    dialect.memory.pushed(dialect.context.supplied().read(span.text(), code));
  }

  private void alpha(Span span, Words following, Code code) {
    String text = span.text();
    alphaUses.putIfAbsent(Names.key(dialect.significant(text)), span);
    String label = text.equals("_") || text.equals("__") ? text.replace('_', '⊖') : text;
    if (text.contains("[") || text.contains("]")) {
      problems.report(
          Kind.ALPHA_CONSTANT,
          span,
          span.quoted() + " is an alpha constant",
          "to define a macro, start a line with NAME [ ... ]");
    }
    Span next = following.peek();
    if (following.nextIs("P")
        && requireNonNull(next).line() == span.line()
        && !dialect.isShadowedByInput(next.text())) {
      // Printed at once it never meets arithmetic, so the stack effect stays fixed.
      following.next();
      code.invoke(Service.PRINT_TEXT_ITEM, PolishFrontEnd.firstFour(label));
    } else {
      warnIfNearMacro(span);
      dialect.memory.pushed(code.invoke(Service.LABEL, PolishFrontEnd.firstFour(label)));
    }
  }

  /** Labels of one or two letters are near almost anything. */
  private void warnIfNearMacro(Span word) {
    if (word.length() > 2 && problems.wantsWarnings() && !dialect.rules.vintage()) {
      String hint =
          Spelling.hint(
              word.text(), dialect.names.visible().stream().map(Definition::name).toList());
      if (!hint.isEmpty() && warned.add(word)) {
        problems.report(
            Kind.ALPHA_CONSTANT, word, word.quoted() + " is an alpha constant, not a macro", hint);
      }
    }
  }

  boolean hasLabels() {
    return !alphaUses.isEmpty();
  }

  void warnOfEarlierUses(String macro, Span definition) {
    Span use = alphaUses.remove(Names.key(macro));
    if (use != null && use.source() == definition.source() && warned.add(use)) {
      problems.report(
          Kind.ALPHA_CONSTANT,
          use,
          use.quoted() + " is an alpha constant here; its macro is defined only later",
          "move the definition on line " + definition.line() + " above this use");
    }
  }

  void warnOfArithmetic(Span alpha) {
    if (problems.wantsWarnings() && warned.add(alpha)) {
      problems.report(
          Kind.ALPHA_CONSTANT,
          alpha,
          alpha.quoted() + " is an alpha constant, but reaches arithmetic",
          hint(alpha));
    }
  }

  private String hint(Span word) {
    return dialect.names.hint(word.text(), dialect.vocabulary(), dialect.context.inputs());
  }
}
