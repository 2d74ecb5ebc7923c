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
  /** A larger double may be a rounded one, as 2^53 is for 2^53 + 1. */
  LONG(long.class, 1 - 0x1p53, 0x1p53 - 1, "a whole number below 2^53 in size"),
  BOOLEAN(boolean.class, 0, 1, "0 or 1");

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

  /** Says which values fit. */
  public String rule() {
    return (this == INT ? "an " : "a ") + this + " is " + values;
  }
}
