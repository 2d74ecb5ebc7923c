package dev.stackyard.compiler.frontend.talc.index;

import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.talc.resolve.BuiltIn;
import dev.stackyard.compiler.frontend.talc.resolve.Function;
import dev.stackyard.compiler.frontend.talc.resolve.Vocabulary;
import dev.stackyard.compiler.frontend.talc.syntax.Binder;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table of built-ins, by word. */
public final class BuiltIns {
  private static final Pattern OPERANDS = Pattern.compile("^of ([a-z]+(?:, [a-z]+)* and [a-z]+):");
  private static final Map<String, Entity.Word> BY_KEY = new TreeMap<>();

  static {
    List<Help> vocabulary = Vocabulary.of(Rules.DEFAULT);
    for (String word : Help.allSpellings(vocabulary)) {
      if (Names.isIdentifier(word)) {
        List<Help> entries =
            vocabulary.stream()
                .filter(entry -> entry.spellings().stream().anyMatch(word::equalsIgnoreCase))
                .toList();
        boolean isFunction = Vocabulary.function(word) != null || Binder.find(word) != null;
        BY_KEY.putIfAbsent(
            Names.key(word),
            new Entity.Word(
                isFunction ? word.toUpperCase(Locale.ROOT) : word, isFunction, entries));
      }
    }
  }

  private BuiltIns() {}

  /** In alphabetical order. */
  public static Collection<Entity.Word> all() {
    return Collections.unmodifiableCollection(BY_KEY.values());
  }

  static Entity.@Nullable Word find(String name) {
    return BY_KEY.get(Names.key(name));
  }

  /** Those of a function's longest form. An entry names them wherever their order matters. */
  public static List<String> parametersOf(Entity.Word word) {
    Pattern form = Pattern.compile("(?i)\\b" + Pattern.quote(word.name()) + "\\(([^()]+)\\)");
    Optional<List<String>> named =
        word.entries().stream()
            .flatMap(
                entry ->
                    Stream.concat(
                        form.matcher(entry.text()).results(),
                        OPERANDS.matcher(entry.text()).results()))
            .map((MatchResult found) -> List.of(found.group(1).split(", | and ", 0)))
            .max(Comparator.comparingInt(List::size));
    BuiltIn function = Vocabulary.function(word.name());
    if (named.isPresent() || function == null) {
      return named.orElse(List.of());
    }
    return function.most() == Function.ANY
        ? List.of("x", "...")
        : List.of("x", "y", "z").subList(0, function.most());
  }
}
