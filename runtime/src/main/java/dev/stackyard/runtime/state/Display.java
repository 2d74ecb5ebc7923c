package dev.stackyard.runtime.state;

import dev.stackyard.runtime.format.Formats;

/** Shows a value in one of the formats, unless it is a label or the machine prints in full. */
public final class Display {
  private Display() {}

  public static String adjustable(State state, double value) {
    Settings settings = state.settings;
    if (overridesFormat(state, value)) {
      return full(state, value);
    }
    return settings.scientific
        ? Formats.scientific(value, settings.decimals)
        : Formats.smart(value, settings.decimals);
  }

  public static String sixDigits(State state, double value) {
    return overridesFormat(state, value) ? full(state, value) : Formats.sixDigits(value);
  }

  public static String twelveDigits(State state, double value) {
    return overridesFormat(state, value) ? full(state, value) : Formats.twelveDigits(value);
  }

  public static String fraction(State state, double value) {
    return overridesFormat(state, value) ? full(state, value) : Formats.fraction(value);
  }

  public static String full(State state, double value) {
    return Labels.isLabel(value) ? state.labels.decode(value) : Formats.full(value);
  }

  private static boolean overridesFormat(State state, double value) {
    return state.fullPrecision || Labels.isLabel(value);
  }
}
