package dev.stackyard.compiler.ir;

import static java.util.Objects.requireNonNull;

import dev.stackyard.runtime.linkage.Maths;
import java.lang.reflect.Method;
import java.util.Map;

/** The pure functions of doubles. A row names its scalar code, a method of {@link Maths}. */
public enum Operation {
  ADD("add", 2),
  SUBTRACT("subtract", 2),
  MULTIPLY("multiply", 2),
  DIVIDE("divide", 2),
  NEGATE("negate", 1),
  SQUARE("square", 1),
  RECIPROCAL("reciprocal", 1),
  ABS("abs", 1),
  SIGN("sign", 1),
  MIN("min", 2),
  MAX("max", 2),
  FLOOR("floor", 1),
  CEIL("ceil", 1),
  ROUND("round", 1),
  FRACTION("fraction", 1),
  MOD("mod", 2),
  FACTORIAL("factorial", 1),
  SQRT("sqrt", 1),
  CBRT("cbrt", 1),
  HYPOT("hypot", 2),
  POW("pow", 2),
  ROOT("root", 2),
  EXP("exp", 1),
  EXPM1("expm1", 1),
  LN("ln", 1),
  LOG10("log10", 1),
  LOG2("log2", 1),
  LOG1P("log1p", 1),
  SIN("sin", 1),
  COS("cos", 1),
  TAN("tan", 1),
  ASIN("asin", 1),
  ACOS("acos", 1),
  ATAN("atan", 1),
  ATAN2("atan2", 2),
  SINH("sinh", 1),
  COSH("cosh", 1),
  TANH("tanh", 1),
  SIN_DEGREES("sinDegrees", 1),
  COS_DEGREES("cosDegrees", 1),
  TAN_DEGREES("tanDegrees", 1),
  ASIN_DEGREES("asinDegrees", 1),
  ACOS_DEGREES("acosDegrees", 1),
  ATAN_DEGREES("atanDegrees", 1),
  ATAN2_DEGREES("atan2Degrees", 2),
  EQUAL("equal", 2),
  NOT_EQUAL("notEqual", 2),
  LESS("less", 2),
  LESS_OR_EQUAL("lessOrEqual", 2),
  GREATER("greater", 2),
  GREATER_OR_EQUAL("greaterOrEqual", 2),
  SELECT("select", 3),
  DIVIDE_OR_ZERO("divideOrZero", 2),
  LN_OR_ZERO("lnOrZero", 1),
  EXP_OR_ZERO("expOrZero", 1),
  FINITE_OR_ZERO("finiteOrZero", 1),
  IS_LABEL("isLabel", 1),
  AS_NUMBER("asNumber", 1);

  private static final Map<String, Method> SCALAR_CODE = Service.methodsOf(Maths.class);

  private final String methodName;
  private final int arity;

  Operation(String methodName, int arity) {
    this.methodName = methodName;
    this.arity = arity;
  }

  public String methodName() {
    return methodName;
  }

  public int arity() {
    return arity;
  }

  /** Runs the very method that generated code would. */
  public double evaluate(double... operands) {
    Object[] boxed = new Object[operands.length];
    for (int i = 0; i < boxed.length; i++) {
      boxed[i] = operands[i];
    }
    try {
      return (Double) requireNonNull(SCALAR_CODE.get(methodName)).invoke(null, boxed);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(methodName, e);
    }
  }

  /** Returns the twin that works in degrees, or this operation if it knows no angles. */
  public Operation inDegrees() {
    return switch (this) {
      case SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2 -> valueOf(name() + "_DEGREES");
      default -> this;
    };
  }
}
