package dev.stackyard.compiler.frontend;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * The options that change what a source means.
 *
 * @param onError null for the default of whatever the source is used for
 * @param cards the deck that a program may read in
 * @param degrees whether angles start in degrees, in a dialect whose own unit is the radian
 */
public record Rules(
    boolean vintage,
    @Nullable OnError onError,
    boolean trace,
    @Nullable Source cards,
    boolean degrees) {
  public static final Rules DEFAULT = new Rules(false, null, false, null, false);

  /** What arithmetic does about an error that its manual has a number for. */
  public enum OnError {
    STOP,
    RECOVER,
    IEEE
  }

  public Rules withVintage(boolean on) {
    return new Rules(on, onError, trace, cards, degrees);
  }

  public Rules withOnError(@Nullable OnError chosen) {
    return new Rules(vintage, chosen, trace, cards, degrees);
  }

  public Rules withTrace(boolean on) {
    return new Rules(vintage, onError, on, cards, degrees);
  }

  public Rules withCards(@Nullable Source deck) {
    return new Rules(vintage, onError, trace, deck, degrees);
  }

  public Rules withDefault(OnError fallback) {
    return onError == null ? withOnError(fallback) : this;
  }

  public Rules withDegrees(boolean on) {
    return new Rules(vintage, onError, trace, cards, on);
  }

  public Operation inAngleUnit(Operation operation) {
    return degrees ? operation.inDegrees() : operation;
  }
}
