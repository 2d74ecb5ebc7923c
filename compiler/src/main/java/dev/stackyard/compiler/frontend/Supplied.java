package dev.stackyard.compiler.frontend;

import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The names that the user supplies: inputs, parameters, columns and earlier results. This is the
 * one place that ranks them against built-in words; {@code docs/languages.md} states the rule.
 */
public final class Supplied {
  public static final Supplied NONE = of(Set.of());

  private final Set<String> names;

  /** Those that outrank built-in words. */
  private final Set<String> claiming;

  private final Reach reach;
  private @Nullable Map<String, String> byKey;

  private enum Reach {
    LIBRARY,
    NAMED,
    OPEN
  }

  private Supplied(Set<String> names, Set<String> claiming, Reach reach) {
    this.names = names;
    this.claiming = claiming;
    this.reach = reach;
  }

  public static Supplied of(Set<String> names) {
    return new Supplied(names, names, Reach.NAMED);
  }

  /** Returns the same, but any name that means nothing else is an input too. */
  public Supplied opened() {
    return new Supplied(names, claiming, Reach.OPEN);
  }

  /** Returns the names as a library sees them: it may read them, but they take no word from it. */
  public Supplied forLibrary() {
    return new Supplied(names, Set.of(), Reach.LIBRARY);
  }

  /** Returns the same, but some names leave the built-in words of their spelling alone. */
  public Supplied yielding(Set<String> yielded) {
    Set<String> rest = new HashSet<>(claiming);
    rest.removeAll(yielded);
    return new Supplied(names, rest, reach);
  }

  public Set<String> names() {
    return names;
  }

  /** Whether the names were supplied to some other source, which uses this one as a library. */
  public boolean isCallers() {
    return reach == Reach.LIBRARY;
  }

  public boolean isOpen() {
    return reach == Reach.OPEN;
  }

  /** Whether a word is an input where a value can stand, whatever else it could mean. */
  public boolean claims(String word) {
    return claiming.contains(word) && Names.isIdentifier(word);
  }

  /** Whether a word that means nothing else is an input. */
  public boolean includes(String word) {
    return names.contains(word) || (isOpen() && Names.isIdentifier(word));
  }

  /** Returns a name that would claim a word but for its case. */
  public @Nullable String inOtherCase(String word) {
    Map<String, String> known = byKey;
    if (known == null) {
      known = new HashMap<>();
      for (String name : claiming) {
        known.put(Names.key(name), name);
      }
      byKey = known;
    }
    String name = known.get(Names.key(word));
    return name == null || claiming.contains(word) ? null : name;
  }

  /** Takes a word that was read as built in, at a place where a name would have made sense too. */
  public void warnIfOnlyCaseDiffers(Span word, Problems problems) {
    String name = inOtherCase(word.text());
    if (name != null) {
      problems.warning(
          word,
          word.quoted() + " is the word of that name here, not the input " + Span.quote(name),
          "write " + name + " for the input");
    }
  }
}
