package dev.stackyard.runtime.services;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads the arguments of a Spark function as Spark's casts do. Each method returns null for null,
 * and for what it cannot read.
 */
@SuppressWarnings("exports") // Callers need not have the annotation.
public final class SparkValues {
  private SparkValues() {}

  public static @Nullable Double number(@Nullable Object value) {
    if (value instanceof String text) {
      try {
        return Double.valueOf(text);
      } catch (NumberFormatException e) {
        return switch (text.trim().toLowerCase(Locale.ROOT)) {
          case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
          case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
          case "nan" -> Double.NaN;
          default -> null;
        };
      }
    }
    return value instanceof Number number ? number.doubleValue() : null;
  }

  public static @Nullable Double truth(@Nullable Object value) {
    if (value instanceof String text) {
      return switch (text.trim().toLowerCase(Locale.ROOT)) {
        case "t", "true", "y", "yes", "1" -> 1.0;
        case "f", "false", "n", "no", "0" -> 0.0;
        default -> null;
      };
    } else if (value instanceof Boolean holds) {
      return holds ? 1.0 : 0.0;
    }
    return number(value);
  }

  /** Takes a value that could not be read, and returns only if the function is to give null. */
  public static void checkUnreadable(@Nullable Object value, String parameter, boolean isAnsi) {
    if (value instanceof String && isAnsi) {
      throw new NumberFormatException(
          "'"
              + value
              + "' cannot be cast to the parameter "
              + parameter
              + "; use try_cast to get null instead");
    } else if (value != null && !(value instanceof String)) {
      throw new IllegalArgumentException(
          "the parameter " + parameter + " cannot be a " + value.getClass().getName());
    }
  }
}
