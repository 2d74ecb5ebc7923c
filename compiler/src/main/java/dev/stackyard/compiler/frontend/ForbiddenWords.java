package dev.stackyard.compiler.frontend;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The functions, statements and operators that a source must not use. */
public final class ForbiddenWords {
  public static final ForbiddenWords NONE = new ForbiddenWords(Set.of());

  private final Set<String> keys;

  private ForbiddenWords(Set<String> keys) {
    this.keys = keys;
  }

  /** Adds a word, with all that have its meaning in a dialect's {@link FrontEnd#meanings}. */
  public ForbiddenWords plus(String word, Map<String, Object> meanings) {
    Set<String> all = new HashSet<>(keys);
    all.add(Names.key(word));
    Object meaning = meanings.get(Names.key(word));
    meanings.forEach(
        (spelling, other) -> {
          if (other.equals(meaning)) {
            all.add(spelling);
          }
        });
    return new ForbiddenWords(all);
  }

  public boolean isEmpty() {
    return keys.isEmpty();
  }

  public void check(Span word, Problems problems) {
    if (!keys.isEmpty()) {
      check(word.text(), word, problems);
    }
  }

  /** Takes any spelling of the word that stands at a place. */
  public void check(String spelling, Span place, Problems problems) {
    if (!keys.isEmpty() && keys.contains(Names.key(spelling))) {
      problems.error(
          place,
          (spelling.equalsIgnoreCase(place.text()) ? place.quoted() : Span.quote(spelling))
              + " is not allowed here");
    }
  }

  /** A source's own definitions are always allowed. */
  public void check(Names.Callee callee, Span word, Problems problems) {
    if (!keys.isEmpty() && !word.source().equals(callee.definition().span().source())) {
      check(word, problems);
    }
  }

  public void check(Help word, Span place, Problems problems) {
    if (!keys.isEmpty()) {
      check(
          word.spellings().stream()
              .filter(place.text()::equalsIgnoreCase)
              .findFirst()
              .orElse(word.spellings().get(0)),
          place,
          problems);
    }
  }

  /** Starts a table of meanings with the functions that dialects share. */
  public static Map<String, Object> sharedMeanings(boolean withExtras) {
    Map<String, Object> meanings = new HashMap<>();
    for (SharedFunction function : SharedFunction.values()) {
      if (function.operation() != null) {
        meanings.put(Names.key(function.name()), function.operation());
      }
    }
    for (ExtraFunction function : ExtraFunction.values()) {
      if (withExtras) {
        meanings.put(
            Names.key(function.name()),
            requireNonNull(ExtraFunction.find(function.name(), Rules.DEFAULT)));
      }
    }
    return meanings;
  }
}
