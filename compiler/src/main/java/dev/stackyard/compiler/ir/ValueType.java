package dev.stackyard.compiler.ir;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a value of either IR is. */
public enum ValueType {
  NUMBER(double.class, "number"),
  LIST(double[].class, "list"),
  /** A list of equal rows. */
  MATRIX(double[][].class, "matrix"),
  /**
   * With {@link #LONG}, holds a number that is known to be whole. Only the last pass makes these.
   */
  INT(int.class, "int"),
  LONG(long.class, "long");

  /** The types that a source can give a value. */
  public static final List<ValueType> OF_SOURCES = List.of(NUMBER, LIST, MATRIX);

  private final Class<?> javaType;
  private final String word;

  ValueType(Class<?> javaType, String word) {
    this.javaType = javaType;
    this.word = word;
  }

  /** Returns null for any other class. */
  public static @Nullable ValueType of(Class<?> javaType) {
    for (ValueType type : OF_SOURCES) {
      if (type.javaType == javaType) {
        return type;
      }
    }
    return null;
  }

  public static ValueType ofRank(int rank) {
    return OF_SOURCES.get(rank);
  }

  /** The types of those of a method's parameters that are values. */
  public static List<ValueType> operandsOf(Method method) {
    List<ValueType> types = new ArrayList<>();
    for (Class<?> parameter : method.getParameterTypes()) {
      ValueType type = of(parameter);
      if (type != null) {
        types.add(type);
      }
    }
    return List.copyOf(types);
  }

  public static List<ValueType> numbers(int count) {
    return Collections.nCopies(count, NUMBER);
  }

  public static boolean anyIsList(List<ValueType> types) {
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i).isList()) {
        return true;
      }
    }
    return false;
  }

  public Class<?> javaType() {
    return javaType;
  }

  /** A matrix counts as a list. */
  public boolean isList() {
    return this == LIST || this == MATRIX;
  }

  public boolean isInteger() {
    return this == INT || this == LONG;
  }

  /** How many indexes lead to a number. */
  public int rank() {
    return switch (this) {
      case NUMBER, INT, LONG -> 0;
      case LIST -> 1;
      case MATRIX -> 2;
    };
  }

  @Override
  public String toString() {
    return word;
  }
}
