package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.FrontEnd;
import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.aos.AosFrontEnd;
import dev.stackyard.compiler.frontend.exp4j.Exp4jFrontEnd;
import dev.stackyard.compiler.frontend.polish.PolishFrontEnd;
import dev.stackyard.compiler.frontend.rpn.RpnFrontEnd;
import dev.stackyard.compiler.frontend.talc.TalcFrontEnd;
import dev.stackyard.compiler.frontend.talc.syntax.Spellings;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The front ends, by the names and file extensions that select them. */
@SuppressWarnings("ImmutableEnumChecker") // The factories have no state.
public enum Language {
  POLISH(".pol", PolishFrontEnd::new),
  TALC(
      ".talc",
      (rules, context) ->
          new TalcFrontEnd(
              rules,
              context,
              Objects.requireNonNullElseGet(context.evaluator(), () -> new Constants(null, true)))),
  RPN(".rpn", RpnFrontEnd::new),
  AOS(".aos", AosFrontEnd::new),
  EXP4J(".exp4j", Exp4jFrontEnd::new);

  private final String extension;
  private final BiFunction<Rules, Context, FrontEnd> factory;

  Language(String extension, BiFunction<Rules, Context, FrontEnd> factory) {
    this.extension = extension;
    this.factory = factory;
  }

  public static Optional<Language> ofFile(String fileName) {
    for (Language language : values()) {
      if (fileName.toLowerCase(Locale.ROOT).endsWith(language.extension)) {
        return Optional.of(language);
      }
    }
    return Optional.empty();
  }

  public String extension() {
    return extension;
  }

  public static String extensions() {
    return Stream.of(values()).map(language -> language.extension).collect(Collectors.joining(" "));
  }

  public FrontEnd open(Rules rules, Context context) {
    return factory.apply(rules, context);
  }

  /** How a formula writes a name, if it can. */
  public Optional<String> spelling(String name) {
    return this == TALC
        ? Optional.of(Spellings.of(name))
        : Optional.of(name).filter(Names::isIdentifier);
  }

  /** The built-in words, in lower case. */
  Set<String> words() {
    FrontEnd frontEnd = open(Rules.DEFAULT.withOnError(Rules.OnError.STOP), Context.bare());
    return Help.allSpellings(frontEnd.vocabulary()).stream()
        .map(Names::key)
        .collect(Collectors.toSet());
  }

  /** See {@link FrontEnd#meanings}. */
  public Map<String, Object> meanings() {
    return open(Rules.DEFAULT.withOnError(Rules.OnError.STOP), Context.bare()).meanings();
  }

  /** Whether a name is a word of the dialect's own manual, which nothing may shadow. */
  public boolean reserves(String name) {
    FrontEnd frontEnd =
        open(
            Rules.DEFAULT.with(Rules.Flag.VINTAGE, true).withOnError(Rules.OnError.STOP),
            Context.bare());
    // A function may shadow XEQ.
    return !name.equalsIgnoreCase("XEQ")
        && Help.allSpellings(frontEnd.vocabulary()).stream().anyMatch(name::equalsIgnoreCase);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
