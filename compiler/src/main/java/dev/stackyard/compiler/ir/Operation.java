package dev.stackyard.compiler.ir;

import dev.stackyard.runtime.linkage.Bits;
import dev.stackyard.runtime.linkage.Decimals;
import dev.stackyard.runtime.linkage.Elementary;
import dev.stackyard.runtime.linkage.Gamma;
import dev.stackyard.runtime.linkage.Gaussian;
import dev.stackyard.runtime.linkage.Maths;
import java.lang.reflect.Method;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/**
 * The pure functions of doubles. A row gives the name of its scalar code, a method of {@link
 * Maths}; its arity; and its vector code, if it has any.
 *
 * <p>Vector code is an expression in the operands {@code a}, {@code b} and {@code c}, numbers, the
 * names of {@code jdk.incubator.vector.VectorOperators}, and {@code IF(comparison, then, else)}.
 */
@SuppressWarnings("ImmutableEnumChecker") // A row only remembers the method that it has looked up.
public enum Operation {
  ADD("add", 2, "ADD(a, b)"),
  SUBTRACT("subtract", 2, "SUB(a, b)"),
  MULTIPLY("multiply", 2, "MUL(a, b)"),
  DIVIDE("divide", 2, "DIV(a, b)"),
  MULTIPLY_ADD("multiplyAdd", 3, "FMA(a, b, c)"),
  NEGATE("negate", 1, "NEG(a)"),
  RECIPROCAL("reciprocal", 1, "DIV(1, a)"),
  ABS("abs", 1, "ABS(a)"),
  SIGN("sign", 1, "IF(GT(a, 0), 1, IF(LT(a, 0), -1, a))"),
  MIN("min", 2, "MIN(a, b)"),
  MAX("max", 2, "MAX(a, b)"),
  FLOOR("floor", 1),
  CEIL("ceil", 1),
  ROUND("round", 1),
  FRACTION("fraction", 1),
  MOD("mod", 2),
  FACTORIAL("factorial", 1),

  SQRT("sqrt", 1, "SQRT(a)"),
  CBRT("cbrt", 1, "CBRT(a)"),
  HYPOT("hypot", 2, "HYPOT(a, b)"),
  // Unlike C's, Java's power of 1 or -1 is NaN unless the exponent is finite.
  POW("pow", 2, "ADD(POW(a, b), IF(EQ(ABS(a), 1), MUL(b, 0), -0.0))"),
  POW_HALF("powHalf", 1, "IF(EQ(a, -Infinity), Infinity, ABS(SQRT(a)))"),
  SQUARE("square", 1, "MUL(a, a)"),
  CUBE("cube", 1, "FMA(MUL(a, a), a, IF(LT(ABS(a), 1e103), MUL(FMA(a, a, NEG(MUL(a, a))), a), a))"),
  FOURTH(
      "fourth",
      1,
      "FMA(MUL(a, a), MUL(a, a), "
          + "IF(LT(ABS(a), 1e78), MUL(FMA(a, a, NEG(MUL(a, a))), MUL(MUL(a, a), 2)), 0))"),
  ROOT("root", 2),
  EXP("exp", 1, "EXP(a)"),
  EXPM1("expm1", 1, "EXPM1(a)"),
  LN("ln", 1, "LOG(a)"),
  LOG10("log10", 1, "LOG10(a)"),
  LOG2("log2", 1),
  LOG1P("log1p", 1, "LOG1P(a)"),

  SIN("sin", 1, "SIN(a)"),
  COS("cos", 1, "COS(a)"),
  TAN("tan", 1, "TAN(a)"),
  ASIN("asin", 1, "ASIN(a)"),
  ACOS("acos", 1, "ACOS(a)"),
  ATAN("atan", 1, "ATAN(a)"),
  ATAN2("atan2", 2, "ATAN2(a, b)"),
  SINH("sinh", 1, "SINH(a)"),
  COSH("cosh", 1, "COSH(a)"),
  TANH("tanh", 1, "TANH(a)"),
  SIN_DEGREES("sinDegrees", 1),
  COS_DEGREES("cosDegrees", 1),
  TAN_DEGREES("tanDegrees", 1),
  ASIN_DEGREES("asinDegrees", 1),
  ACOS_DEGREES("acosDegrees", 1),
  ATAN_DEGREES("atanDegrees", 1),
  ATAN2_DEGREES("atan2Degrees", 2),

  EQUAL("equal", 2, "IF(EQ(a, b), 1, 0)"),
  NOT_EQUAL("notEqual", 2, "IF(NE(a, b), 1, 0)"),
  LESS("less", 2, "IF(LT(a, b), 1, 0)"),
  LESS_OR_EQUAL("lessOrEqual", 2, "IF(LE(a, b), 1, 0)"),
  GREATER("greater", 2, "IF(GT(a, b), 1, 0)"),
  GREATER_OR_EQUAL("greaterOrEqual", 2, "IF(GE(a, b), 1, 0)"),
  SELECT("select", 3, "IF(NE(a, 0), b, c)"),

  DIVIDE_OR_ZERO("divideOrZero", 2, "IF(EQ(b, 0), 0, DIV(a, b))"),
  LN_OR_ZERO("lnOrZero", 1, "LOG(IF(LE(a, 0), 1, a))"),
  EXP_OR_ZERO("expOrZero", 1, "IF(GT(a, 709.782712893384), 0, EXP(a))"),
  FINITE_OR_ZERO("finiteOrZero", 1, "IF(LT(ABS(a), Infinity), a, 0)"),
  IS_LABEL("isLabel", 1),
  AS_NUMBER("asNumber", 1),
  WITH_BIT(Bits.class, "withBit", 2),
  HAS_BIT(Bits.class, "hasBit", 2),
  ASINH(Elementary.class, "asinh", 1),
  ACOSH(Elementary.class, "acosh", 1),
  ATANH(Elementary.class, "atanh", 1),
  COT(Elementary.class, "cot", 1),
  SEC(Elementary.class, "sec", 1),
  CSC(Elementary.class, "csc", 1),
  COT_DEGREES(Elementary.class, "cotDegrees", 1),
  SEC_DEGREES(Elementary.class, "secDegrees", 1),
  CSC_DEGREES(Elementary.class, "cscDegrees", 1),
  TO_DEGREES(Elementary.class, "toDegrees", 1),
  TO_RADIANS(Elementary.class, "toRadians", 1),
  LOG_TO(Elementary.class, "logTo", 2),
  CLAMP(Elementary.class, "clamp", 3),
  TRUNCATE(Elementary.class, "truncate", 1),
  IS_NAN(Elementary.class, "isNan", 1),
  IS_FINITE(Elementary.class, "isFinite", 1),
  GCD(Elementary.class, "gcd", 2),
  COMBINATIONS(Elementary.class, "combinations", 2),
  ROUND_TO(Decimals.class, "roundTo", 2),
  TRUNCATE_TO(Decimals.class, "truncateTo", 2),
  ERF(Gaussian.class, "erf", 1),
  ERFC(Gaussian.class, "erfc", 1),
  NORMAL_CDF(Gaussian.class, "normalCdf", 1),
  NORMAL_QUANTILE(Gaussian.class, "normalQuantile", 1),
  GAMMA(Gamma.class, "gamma", 1),
  LN_GAMMA(Gamma.class, "lnGamma", 1);

  private final Class<?> owner;
  private @Nullable Method scalarCode;

  private final String methodName;
  private final int arity;
  private final String vectorCode;

  Operation(String methodName, int arity) {
    this(methodName, arity, "");
  }

  Operation(String methodName, int arity, String vectorCode) {
    this(Maths.class, methodName, arity, vectorCode);
  }

  Operation(Class<?> owner, String methodName, int arity) {
    this(owner, methodName, arity, "");
  }

  Operation(Class<?> owner, String methodName, int arity, String vectorCode) {
    this.owner = owner;
    this.methodName = methodName;
    this.arity = arity;
    this.vectorCode = vectorCode;
  }

  public String methodName() {
    return methodName;
  }

  public Class<?> owner() {
    return owner;
  }

  /** Whether it is one of the processor's own, which make every NaN quiet and so no label. */
  public boolean quietsLabels() {
    return this == ADD || this == SUBTRACT || this == MULTIPLY || this == DIVIDE;
  }

  public int arity() {
    return arity;
  }

  /** Empty if it has none. */
  public String vectorCode() {
    return vectorCode;
  }

  /** Runs the very method that generated code would. */
  public double evaluate(double... operands) {
    Object[] boxed = new Object[operands.length];
    for (int i = 0; i < boxed.length; i++) {
      boxed[i] = operands[i];
    }
    try {
      Method code = scalarCode;
      if (code == null) {
        code =
            owner.getMethod(
                methodName, Collections.nCopies(arity, double.class).toArray(new Class<?>[0]));
        scalarCode = code;
      }
      return (Double) code.invoke(null, boxed);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(methodName, e);
    }
  }

  /** Returns the twin that works in degrees, or this operation if it knows no angles. */
  public Operation inDegrees() {
    return switch (this) {
      case SIN, COS, TAN, COT, SEC, CSC, ASIN, ACOS, ATAN, ATAN2 -> valueOf(name() + "_DEGREES");
      default -> this;
    };
  }
}
