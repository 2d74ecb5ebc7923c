package dev.stackyard.compiler.frontend;

import dev.stackyard.compiler.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * The options that change what a source means.
 *
 * @param onError null for the default of whatever the source is used for
 * @param cards the deck that a program may read in
 */
public record Rules(
    boolean vintage, @Nullable OnError onError, boolean trace, @Nullable Source cards) {

  public static final Rules DEFAULT = new Rules(false, null, false, null);

  /** What arithmetic does about an error that its manual has a number for. */
  public enum OnError {
    STOP,
    RECOVER,
    IEEE
  }

  public Rules withDefault(OnError fallback) {
    return onError == null ? new Rules(vintage, fallback, trace, cards) : this;
  }
}
