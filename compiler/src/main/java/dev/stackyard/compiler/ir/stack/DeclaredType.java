package dev.stackyard.compiler.ir.stack;

import dev.stackyard.compiler.ir.ValueType;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The type that a source declares for a number at a definition's edge. Inside, it is a double like
 * any other.
 */
public enum DeclaredType {
  NONE(double.class, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, "a number"),
  INT(int.class, Integer.MIN_VALUE, Integer.MAX_VALUE, "a whole number of 32 bits"),
  /** A larger double may be a rounded one. */
  LONG(long.class, -0x1p53, 0x1p53, "a whole number between -2^53 and 2^53"),
  BOOLEAN(boolean.class, 0, 1, "0 or 1");

  /** The code of the error for a value that does not fit. */
  public static final String MISFIT = "BAD VALUE";

  private final Class<?> javaType;
  private final double least;
  private final double most;
  private final String values;

  DeclaredType(Class<?> javaType, double least, double most, String values) {
    this.javaType = javaType;
    this.least = least;
    this.most = most;
    this.values = values;
  }

  public static @Nullable DeclaredType find(String word) {
    return Stream.of(INT, LONG, BOOLEAN)
        .filter(type -> type.name().equalsIgnoreCase(word))
        .findFirst()
        .orElse(null);
  }

  /** The Java type of a value that has this declaration. */
  public Class<?> javaType(ValueType shape) {
    return shape.isList() ? shape.javaType() : javaType;
  }

  public double least() {
    return least;
  }

  public double most() {
    return most;
  }

  /** Says that something does not fit. It has a {@code #} in place of the value. */
  public String misfit(String what) {
    return what.replace('#', '_')
        + " is #, but "
        + (this == INT ? "an " : "a ")
        + this
        + " is "
        + values;
  }
}
