package dev.stackyard.compiler.frontend.talc.resolve;

import dev.stackyard.compiler.frontend.ExtraFunction;
import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.SharedFunction;
import dev.stackyard.compiler.frontend.talc.syntax.Binder;
import dev.stackyard.compiler.frontend.talc.syntax.Symbol;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The words of talc, for help, completion and hints. */
public final class Vocabulary {
  private static final String FURTHER = "Further forms";

  /** The words that are not functions, and the further forms of some that are. */
  private static final List<Help> FORMS =
      List.of(
          Help.of(
              "ROUND TRUNC",
              "ROUND(x, digits) and TRUNC(x, digits) work on the decimal as it is printed"),
          Help.of("LOG", "LOG(x, base)"),
          Help.of("e π", "2.71828... and 3.14159..., unless they are inputs"),
          Help.of("inf nan", "infinity and not a number, unless they are inputs"),
          Help.of("true false", "1 and 0, unless they are inputs"),
          Help.of(
              "CONST", "CONST NAME = ... names a number or a list, also for a library's callers"),
          Help.of(
              "PRIVATE",
              "PRIVATE before a definition or a CONST hides it from Java and from other files"),
          Help.of("IMPORT", "IMPORT \"units.talc\" at the top of a file uses a source or a jar"),
          Help.of(
              "INT LONG BOOLEAN",
              "F(n: INT): BOOLEAN = ... gives a parameter or a result its type in Java"),
          Help.of(
              "FOR WHILE",
              "FOR k = 1 TO n { ... } and WHILE c { ... } stand in a block, NAME(A) { ... }"),
          Help.of("TO STEP IN", "FOR x = 0 TO 1 STEP 0.1 { ... } and FOR x IN xs { ... }"),
          Help.of("ELSE RETURN", "IF c { ... } ELSE { ... } and RETURN x stand in a block"),
          Help.of("BREAK CONTINUE", "leave a loop, or start its next pass"),
          Help.of("REQUIRE", "REQUIRE(c, \"message\") fails unless c holds"));

  private Vocabulary() {}

  public static List<Help> of(Rules rules) {
    List<Help> own = new ArrayList<>();
    for (TalcFunction function : EnumSet.range(TalcFunction.SQT, TalcFunction.REM)) {
      own.add(function.help().under("Functions"));
    }
    own.addAll(Symbol.vocabulary(rules.vintage()));
    if (rules.vintage()) {
      return own;
    }
    own.add(TalcFunction.IF.help().under(Symbol.LOGIC));
    List<Help> all = ExtraFunction.after(SharedFunction.after(own, rules), 3, rules);
    all.addAll(Help.group(FURTHER, TalcFunction.SUM, TalcFunction.INTERP, TalcFunction::help));
    FORMS.forEach(form -> all.add(form.under(FURTHER)));
    Stream.of(Binder.values())
        .forEach(binder -> all.add(binder.help().under("Forms with a variable of their own")));
    return all;
  }

  /** Finds the built-in function that a word names where nothing shadows it. */
  public static @Nullable BuiltIn function(String word) {
    return Stream.of(
            TalcFunction.ofManual(word),
            BuiltIn.shared(word, Rules.DEFAULT),
            BuiltIn.extra(word, Rules.DEFAULT))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  public static Map<String, Object> meanings() {
    Map<String, Object> meanings = new HashMap<>();
    for (String word : Help.allSpellings(of(Rules.DEFAULT))) {
      BuiltIn function = function(word);
      if (function != null && function.form() != BuiltIn.Form.PI) {
        meanings.put(
            Names.key(word),
            function.form() == BuiltIn.Form.OPERATION
                ? function.operation(function.least())
                : function);
      }
    }
    Stream.of(Binder.values()).forEach(binder -> binder.help().index(binder, meanings));
    Stream.of("const for while return break continue require".split(" ", 0))
        .forEach(word -> meanings.put(word, word));
    Symbol.addMeanings(meanings);
    meanings.put("?", meanings.get("if"));
    return meanings;
  }
}
