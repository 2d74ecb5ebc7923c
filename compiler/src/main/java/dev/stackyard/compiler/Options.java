package dev.stackyard.compiler;

import dev.stackyard.compiler.driver.CodeOptions;
import dev.stackyard.compiler.driver.DeepStack;
import dev.stackyard.compiler.driver.Imports;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.formula.Tiering;
import dev.stackyard.compiler.frontend.ForbiddenWords;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.source.Rejection;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Spelling;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The settings of one {@link Stackyard}. They are changed only before that instance is made. */
final class Options implements Cloneable {
  final Language language;
  Imports imports = Imports.none();
  Set<String> inputs = Set.of();
  Rules rules = Rules.DEFAULT;
  final Log log = new Log();
  Consumer<Diagnostic> warningHandler = log::warning;
  CodeOptions code = CodeOptions.DEFAULT;
  Limits limits = Limits.none();
  ForbiddenWords forbidden = ForbiddenWords.NONE;
  Tiering tiering = Tiering.ADAPTIVE;

  Options(Language language) {
    this.language = language;
  }

  Options copy() {
    try {
      return (Options) clone();
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException(e);
    }
  }

  Set<String> inputsAnd(List<String> more) {
    Set<String> all = new LinkedHashSet<>(inputs);
    all.addAll(more);
    return all;
  }

  /** A word that nothing has is probably a slip, which would leave the real one allowed. */
  ForbiddenWords forbiddenAnd(String... words) {
    Map<String, Object> meanings = language.meanings();
    ForbiddenWords all = forbidden;
    for (String word : words) {
      if (!meanings.containsKey(Names.key(word)) && !isImported(word)) {
        throw new IllegalArgumentException(
            Spelling.withHint(
                Span.quote(word)
                    + " is no function, statement or operator of "
                    + language
                    + " or of the libraries so far",
                word,
                meanings.keySet()));
      }
      all = all.plus(word, meanings);
    }
    return all;
  }

  private boolean isImported(String word) {
    try {
      return DeepStack.runIf(imports.hasLibraries(), () -> imports.defines(word, inputs));
    } catch (Rejection e) {
      throw new CompileException(e);
    }
  }

  CodeOptions code() {
    return code.withQuota(limits.quota());
  }
}
