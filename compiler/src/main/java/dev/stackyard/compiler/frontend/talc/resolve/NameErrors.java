package dev.stackyard.compiler.frontend.talc.resolve;

import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.talc.syntax.Binder;
import dev.stackyard.compiler.frontend.talc.syntax.Expression;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Call;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Index;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.frontend.talc.syntax.Position;
import dev.stackyard.compiler.frontend.talc.syntax.Spellings;
import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reports the names that mean nothing where they stand, each with a hint. */
final class NameErrors {
  private final Globals globals;
  private final Problems problems;

  NameErrors(Globals globals, Problems problems) {
    this.globals = globals;
    this.problems = problems;
  }

  void unknownFunction(Name name, Position position) {
    String hint =
        Spellings.hintOr(name.span(), globals.context().inputs(), hintForFunction(name, position));
    problems.error(name.span(), "ERROR 0414: unknown function " + Span.quote(name.text()), hint);
  }

  private String hintForFunction(Name name, Position position) {
    String text = name.text();
    Rules rules = globals.rules();
    if (!rules.vintage()) {
      if (BuiltIn.extra(text, rules) != null || Binder.find(text) != null) {
        return "put its arguments in parentheses";
      } else if (text.matches("(?i)for|while")) {
        return "a loop is allowed only in a definition's block, as in NAME(a) { ... }";
      } else if (!javaHint(text).isEmpty()) {
        return javaHint(text);
      } else if (isDefinedLater(name)) {
        return "it is defined further down; move its definition above this call";
      } else if (text.matches("(?i)and|or")) {
        return "it goes between its operands: a " + text + " b";
      }
    }
    String hint = globals.definitions().hint(text, Vocabulary.of(rules), List.of());
    if (!hint.isEmpty()) {
      return hint;
    }
    return position == Position.BEFORE_PARENTHESIS
        ? "define it first, or add a library that defines it"
        : "if it is a variable, write * after it to multiply";
  }

  private static boolean isDefinedLater(Name name) {
    return Pattern.compile(
            "(?im)(^|;) *" + Pattern.quote(name.text()) + " *\\([^()]*\\)\\s*(\\{|=(?!=))")
        .matcher(name.span().source().text())
        .find(name.span().end());
  }

  /** The talc for one of Java's names, or nothing. */
  private static String javaHint(String name) {
    String member = name.replaceFirst("^(StrictMath|Math|Double)\\.", "");
    String talc =
        switch (member) {
          case "toRadians" -> "RADIANS";
          case "toDegrees" -> "DEGREES";
          case "log" -> "LN";
          case "E" -> member.equals(name) ? "" : "e";
          case "NaN" -> "nan";
          case "POSITIVE_INFINITY" -> "inf";
          case "NEGATIVE_INFINITY" -> "-inf";
          case "isInfinite" -> "ABS(x) == inf";
          case "new" -> "ZEROS(n), or a list in braces, as in {1, 2, 3}";
          case "return", "RETURN" ->
              "RETURN and a value without a + sign, as a statement in NAME(a) { ... }";
          default -> member.equals(name) ? "" : member.toUpperCase(Locale.ROOT);
        };
    if (name.endsWith(".length")) {
      talc = "LEN(" + name.substring(0, name.lastIndexOf('.')) + ")";
    }
    return talc.isEmpty() ? "" : "write " + talc;
  }

  /** For a variable before a parenthesis. */
  void missingOperator(Call call) {
    Span name = call.name().span();
    int open =
        name.source()
            .text()
            .indexOf(call.position() == Position.BEFORE_PARENTHESIS ? "(" : "", name.end());
    Spellings.reportMissingOperator(
        name, name.source().span(open, open + 1), globals.context().inputs(), problems);
  }

  void wrongCount(Name name, int least, int most, int given) {
    String arguments =
        String.join(", ", Collections.nCopies(Math.min(least, 9), "x"))
            + (most > least ? ", ..." : "");
    wrongCount(name.span(), least, most, given, name.text() + "(" + arguments + ")");
  }

  void wrongCount(Span name, int least, int most, int given, String form) {
    String wanted =
        least == most
            ? "" + least
            : most == Function.ANY
                ? "at least " + least
                : least + (most == least + 1 ? " or " : " to ") + most;
    boolean isOne = wanted.equals("1") || wanted.equals("at least 1");
    problems.error(
        name,
        name.quoted() + " takes " + wanted + " argument" + (isOne ? "" : "s") + ", not " + given,
        "write " + form);
  }

  void notVisible(Name name) {
    problems.error(
        name.span(),
        "a definition cannot see " + name.span().quoted() + ", which is not a constant",
        "pass it as a parameter");
  }

  void notAList(Expression indexed) {
    Span list = Shapes.blame(indexed);
    String marks =
        indexed instanceof Name
            ? "[]"
            : indexed instanceof Index index && index.list() instanceof Name ? "[][]" : "";
    String declare =
        marks.isEmpty()
            ? ""
            : "declare the parameter as " + indexed.root().span().text() + marks + ", or ";
    problems.error(list, list.quoted() + " is not a list", declare + "write * to multiply");
  }

  void warnOfPrivate(Name name) {
    problems.report(
        Kind.UNDECLARED_NAME,
        name.span(),
        name.span().quoted() + " is read as an input, not as the library's constant",
        globals.definitions().privacyHint(name.text()));
  }

  /**
   * Warns only in a program. A calculator prompts for the name, and a formula makes it a parameter.
   */
  void warnOfUndeclared(Name name, Scope scope) {
    if (globals.context().purpose() != Context.Purpose.PROGRAM || !problems.wantsWarnings()) {
      return;
    }
    List<String> known = new ArrayList<>(scope.names());
    known.addAll(globals.valueNames());
    String hint =
        known.stream()
            .filter(name.text()::equalsIgnoreCase)
            .findFirst()
            .map(other -> "did you mean " + Span.quote(other) + "?")
            .orElseGet(
                () ->
                    javaHint(name.text()).isEmpty()
                        ? Spelling.hint(name.text(), known)
                        : javaHint(name.text()));
    problems.report(
        Kind.UNDECLARED_NAME,
        name.span(),
        name.span().quoted() + " is not declared, so the definition reads it as an input",
        hint.isEmpty() ? "make it a parameter or a CONST, or give it with --set" : hint);
  }

  /** Takes a name in square brackets that nobody has supplied. */
  void checkBrackets(Name name) {
    Span span = name.span();
    if (name.text().matches("[-+.\\d\\seE]*\\d[-+.\\d\\seE]*(,[^,]+)+")) {
      problems.report(
          Kind.BRACKETED_NAME,
          span,
          span.quoted() + " is the name of an input, not a list",
          "write a list in braces, as in {1, 2, 3}");
    } else if (span.start() > 0
        && Names.isNamePart(span.source().text().charAt(span.start() - 1))) {
      problems.report(
          Kind.BRACKETED_NAME,
          span,
          span.quoted() + " is read as the name of an input, not as an argument",
          "put a function's argument in round brackets");
    }
  }
}
