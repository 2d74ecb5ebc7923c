package dev.stackyard.compiler.frontend;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.source.Source;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options that change what a source means. They travel with the source, into a jar too.
 *
 * @param onError null for the default of whatever the source is used for
 * @param cards the deck that a program may read in
 */
public record Rules(Set<Flag> flags, @Nullable OnError onError, @Nullable Source cards) {
  public static final Rules DEFAULT = new Rules(Set.of(), null, null);

  /** An option that is on or off. A jar records each by its name. */
  public enum Flag {
    VINTAGE(true),
    TRACE(true),
    /** Angles start in degrees, in a dialect whose own unit is the radian. */
    DEGREES(false),
    /**
     * The files that the source imports have been read, and are in its view. The driver sets it.
     */
    IMPORTS(false);

    private final boolean appliesToLibraries;

    Flag(boolean appliesToLibraries) {
      this.appliesToLibraries = appliesToLibraries;
    }
  }

  /** What arithmetic does about an error that its manual has a number for. */
  public enum OnError {
    STOP,
    RECOVER,
    IEEE
  }

  public boolean has(Flag flag) {
    return flags.contains(flag);
  }

  public boolean vintage() {
    return has(Flag.VINTAGE);
  }

  public Rules with(Flag flag, boolean on) {
    Set<Flag> changed =
        Stream.of(Flag.values())
            .filter(each -> each == flag ? on : has(each))
            .collect(Collectors.toUnmodifiableSet());
    return new Rules(changed, onError, cards);
  }

  public Rules withOnError(@Nullable OnError chosen) {
    return new Rules(flags, chosen, cards);
  }

  public Rules withCards(@Nullable Source deck) {
    return new Rules(flags, onError, deck);
  }

  public Rules withDefault(OnError fallback) {
    return onError == null ? withOnError(fallback) : this;
  }

  /** Returns the rules for a source that this one uses as a library. */
  public Rules forLibrary() {
    return new Rules(
        flags.stream()
            .filter(flag -> flag.appliesToLibraries)
            .collect(Collectors.toUnmodifiableSet()),
        onError,
        cards);
  }

  public Operation inAngleUnit(Operation operation) {
    return has(Flag.DEGREES) ? operation.inDegrees() : operation;
  }
}
