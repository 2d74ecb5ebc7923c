package dev.stackyard.compiler.ir;

import static dev.stackyard.compiler.ir.Term.A;
import static dev.stackyard.compiler.ir.Term.B;
import static dev.stackyard.compiler.ir.Term.C;
import static dev.stackyard.compiler.ir.Term.CHANGE;
import static dev.stackyard.compiler.ir.Term.ONE;
import static dev.stackyard.compiler.ir.Term.RESULT;
import static dev.stackyard.compiler.ir.Term.UNDEFINED;
import static dev.stackyard.compiler.ir.Term.ZERO;
import static dev.stackyard.compiler.ir.Term.call;
import static dev.stackyard.compiler.ir.Term.number;
import static java.lang.Math.PI;
import static java.util.Objects.requireNonNull;

import dev.stackyard.runtime.operations.Arcs;
import dev.stackyard.runtime.operations.Bits;
import dev.stackyard.runtime.operations.Decimals;
import dev.stackyard.runtime.operations.Elementary;
import dev.stackyard.runtime.operations.Gamma;
import dev.stackyard.runtime.operations.Gaussian;
import dev.stackyard.runtime.operations.Hyperbolic;
import dev.stackyard.runtime.operations.Integers;
import dev.stackyard.runtime.operations.Logarithms;
import dev.stackyard.runtime.operations.Maths;
import dev.stackyard.runtime.operations.Radicals;
import dev.stackyard.runtime.operations.Ranges;
import dev.stackyard.runtime.operations.Scales;
import dev.stackyard.runtime.operations.SimdAngle;
import dev.stackyard.runtime.operations.SimdExponential;
import dev.stackyard.runtime.operations.SimdGaussian;
import dev.stackyard.runtime.operations.SimdLogarithm;
import dev.stackyard.runtime.operations.SimdPower;
import dev.stackyard.runtime.operations.SimdSine;
import dev.stackyard.runtime.operations.SimdTangent;
import dev.stackyard.runtime.operations.SimdTanh;
import dev.stackyard.runtime.operations.Slopes;
import dev.stackyard.runtime.operations.Ties;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The pure functions of doubles. A row gives the static method that is its scalar code, the class
 * with its SIMD kernel if it has one, and then its derivative by each operand.
 */
@SuppressWarnings("ImmutableEnumChecker") // A row only remembers the method that it has looked up.
public enum Operation {
  ADD(Maths.class, "add", ONE, ONE),
  SUBTRACT(Maths.class, "subtract", ONE, number(-1)),
  MULTIPLY(Maths.class, "multiply", B, A),
  DIVIDE(Maths.class, "divide", CHANGE.over(B), RESULT.timesChangeOver(B).negated()),
  MULTIPLY_ADD(Maths.class, "multiplyAdd", B, A, ONE),
  NEGATE(Maths.class, "negate", number(-1)),
  RECIPROCAL(Maths.class, "reciprocal", RESULT.timesChangeOver(A).negated()),
  ABS(Maths.class, "abs", call("greater", A, number(0)).minus(call("less", A, number(0)))),
  SIGN(Maths.class, "sign", ZERO),
  MIN(
      Maths.class,
      "min",
      ONE.where(ONE.minus(call("greater", A, B))),
      ONE.where(call("greater", A, B))),
  MAX(Maths.class, "max", ONE.where(ONE.minus(call("less", A, B))), ONE.where(call("less", A, B))),
  CLAMP(
      Elementary.class,
      "clamp",
      ONE.where(ONE.minus(call("less", A, B)).minus(call("greater", A, C))),
      ONE.where(call("less", A, B)),
      ONE.where(call("greater", A, C))),
  FLOOR(Maths.class, "floor", ZERO),
  CEIL(Maths.class, "ceil", ZERO),
  ROUND(Maths.class, "round", ZERO),
  TRUNCATE(Elementary.class, "truncate", ZERO),
  ROUND_TO(Decimals.class, "roundTo", ZERO, ZERO),
  TRUNCATE_TO(Decimals.class, "truncateTo", ZERO, ZERO),
  FRACTION(Maths.class, "fraction", ONE),
  MOD(Maths.class, "mod", ONE.withinDomain(), call("round", RESULT.minus(A).over(B))),
  BETWEEN(Scales.class, "between", ONE.minus(C), C, B.minus(A)),
  BINADE(Scales.class, "binade", ZERO),
  FACTORIAL(Maths.class, "factorial", UNDEFINED),
  RANGE_COUNT(Ranges.class, "count", ZERO, ZERO),
  RANGE_COUNT_BY(Ranges.class, "countBy", ZERO, ZERO, ZERO),
  FLOOR_DIVIDE(Integers.class, "floorDivide", ZERO, ZERO),
  FLOOR_MOD(Integers.class, "floorMod", ONE.withinDomain(), call("floorDivide", A, B).negated()),
  BIT_AND(Integers.class, "bitAnd", UNDEFINED, UNDEFINED),
  BIT_OR(Integers.class, "bitOr", UNDEFINED, UNDEFINED),
  BIT_XOR(Integers.class, "bitXor", UNDEFINED, UNDEFINED),
  SHIFT_LEFT(Integers.class, "shiftLeft", UNDEFINED, UNDEFINED),
  SHIFT_RIGHT(Integers.class, "shiftRight", UNDEFINED, UNDEFINED),
  GCD(Elementary.class, "gcd", UNDEFINED, UNDEFINED),
  COMBINATIONS(Elementary.class, "combinations", UNDEFINED, UNDEFINED),

  SQRT(Maths.class, "sqrt", number(0.5).over(RESULT)),
  CBRT(Radicals.class, "cbrt", ONE.over(RESULT.squared().times(3))),
  HYPOT(Maths.class, "hypot", A.timesChangeOver(RESULT), B.timesChangeOver(RESULT)),
  POW(
      Maths.class,
      "pow",
      SimdPower.class,
      call("powerSlope", A, B, CHANGE),
      RESULT.timesUnlessZero(call("ln", A))),
  POW_HALF(Maths.class, "powHalf", number(0.5).over(RESULT)),
  SQUARE(Maths.class, "square", A.times(2)),
  CUBE(Maths.class, "cube", A.squared().times(3)),
  FOURTH(Maths.class, "fourth", call("cube", A).times(4)),
  ROOT(
      Maths.class,
      "root",
      RESULT.timesChangeOver(A).over(B),
      RESULT.timesUnlessZero(call("ln", A)).over(B.squared()).negated()),
  EXP(Maths.class, "exp", SimdExponential.class, RESULT),
  EXPM1(Hyperbolic.class, "expm1", SimdExponential.class, call("exp", A)),
  LN(Maths.class, "ln", SimdLogarithm.class, CHANGE.over(A).withinDomain()),
  LOG10(
      Logarithms.class,
      "log10",
      SimdLogarithm.class,
      CHANGE.over(A).times(1 / StrictMath.log(10)).withinDomain()),
  LOG2(
      Maths.class,
      "log2",
      SimdLogarithm.class,
      CHANGE.over(A).times(1 / StrictMath.log(2)).withinDomain()),
  LOG1P(Logarithms.class, "log1p", SimdLogarithm.class, CHANGE.over(ONE.plus(A)).withinDomain()),
  LOG_TO(
      Elementary.class,
      "logTo",
      CHANGE.over(A).over(call("ln", B)).withinDomain(),
      RESULT.timesChangeOver(B).over(call("ln", B)).negated()),

  SIN(Maths.class, "sin", SimdSine.class, call("cos", A)),
  COS(Maths.class, "cos", SimdSine.class, call("sin", A).negated()),
  TAN(Maths.class, "tan", SimdTangent.class, ONE.plus(RESULT.squared())),
  COT(Elementary.class, "cot", cotangentSlope().negated()),
  SEC(Elementary.class, "sec", RESULT.times(call("tan", A))),
  CSC(Elementary.class, "csc", RESULT.times(call("cot", A).times(CHANGE)).negated()),
  ASIN(Arcs.class, "asin", SimdAngle.class, arcsineSlope()),
  ACOS(Arcs.class, "acos", SimdAngle.class, arcsineSlope().negated()),
  ATAN(Maths.class, "atan", SimdAngle.class, call("overOnePlusSquare", CHANGE, A)),
  ATAN2(Arcs.class, "atan2", SimdAngle.class, overSquaredRadius(B), overSquaredRadius(A).negated()),
  SINH(Hyperbolic.class, "sinh", call("cosh", A)),
  COSH(Hyperbolic.class, "cosh", call("sinh", A)),
  TANH(
      Hyperbolic.class,
      "tanh",
      SimdTanh.class,
      CHANGE.times(call("sech", A)).times(call("sech", A))),
  SECH(Scales.class, "sech", RESULT.times(call("tanh", A)).negated()),
  ASINH(Elementary.class, "asinh", ONE.over(call("hypot", A, ONE))),
  ACOSH(
      Elementary.class,
      "acosh",
      ONE.over(call("sqrt", A.minus(ONE)).times(call("sqrt", A.plus(ONE))))),
  ATANH(Elementary.class, "atanh", ONE.over(ONE.minus(A).times(ONE.plus(A))).withinDomain()),

  TO_DEGREES(Elementary.class, "toDegrees", number(180 / PI)),
  TO_RADIANS(Elementary.class, "toRadians", number(PI / 180)),
  SIN_DEGREES(Maths.class, "sinDegrees", call("cosDegrees", A).times(PI / 180)),
  COS_DEGREES(Maths.class, "cosDegrees", call("sinDegrees", A).times(-PI / 180)),
  TAN_DEGREES(Maths.class, "tanDegrees", ONE.plus(RESULT.squared()).times(PI / 180)),
  COT_DEGREES(Elementary.class, "cotDegrees", cotangentSlope().times(-PI / 180)),
  SEC_DEGREES(Elementary.class, "secDegrees", RESULT.times(call("tanDegrees", A)).times(PI / 180)),
  CSC_DEGREES(
      Elementary.class,
      "cscDegrees",
      RESULT.times(call("cotDegrees", A).times(CHANGE)).times(-PI / 180)),
  ASIN_DEGREES(Maths.class, "asinDegrees", arcsineSlope().times(180 / PI)),
  ACOS_DEGREES(Maths.class, "acosDegrees", arcsineSlope().times(-180 / PI)),
  ATAN_DEGREES(Maths.class, "atanDegrees", call("overOnePlusSquare", CHANGE, A).times(180 / PI)),
  ATAN2_DEGREES(
      Maths.class,
      "atan2Degrees",
      overSquaredRadius(B).times(180 / PI),
      overSquaredRadius(A).times(-180 / PI)),

  ERF(
      Gaussian.class,
      "erf",
      SimdGaussian.class,
      call("exp", A.squared().negated()).times(2 / Math.sqrt(PI))),
  ERFC(
      Gaussian.class,
      "erfc",
      SimdGaussian.class,
      call("exp", A.squared().negated()).times(-2 / Math.sqrt(PI))),
  NORMAL_CDF(
      Gaussian.class,
      "normalCdf",
      SimdGaussian.class,
      call("exp", A.squared().times(-0.5)).times(1 / Math.sqrt(2 * PI))),
  NORMAL_QUANTILE(
      Gaussian.class,
      "normalQuantile",
      call("exp", RESULT.squared().times(0.5)).times(Math.sqrt(2 * PI))),
  GAMMA(Gamma.class, "gamma", RESULT.times(call("polygamma", number(0), A).times(CHANGE))),
  LN_GAMMA(Gamma.class, "lnGamma", call("polygamma", number(0), A)),
  POLYGAMMA(Slopes.class, "polygamma", UNDEFINED, call("polygamma", A.plus(ONE), B)),

  EQUAL(Maths.class, "equal", ZERO, ZERO),
  NOT_EQUAL(Maths.class, "notEqual", ZERO, ZERO),
  LESS(Maths.class, "less", ZERO, ZERO),
  LESS_OR_EQUAL(Maths.class, "lessOrEqual", ZERO, ZERO),
  GREATER(Maths.class, "greater", ZERO, ZERO),
  GREATER_OR_EQUAL(Maths.class, "greaterOrEqual", ZERO, ZERO),
  IS_NAN(Elementary.class, "isNan", ZERO),
  IS_FINITE(Elementary.class, "isFinite", ZERO),
  SELECT(Maths.class, "select", ZERO, ONE.where(isNonZero(A)), ONE.where(ONE.minus(isNonZero(A)))),

  DIVIDE_OR_ZERO(
      Maths.class,
      "divideOrZero",
      CHANGE.over(B).where(isNonZero(B)),
      RESULT.timesChangeOver(B).negated().where(isNonZero(B))),
  LN_OR_ZERO(Maths.class, "lnOrZero", CHANGE.over(A).where(call("greater", A, number(0)))),
  EXP_OR_ZERO(Maths.class, "expOrZero", RESULT),
  FINITE_OR_ZERO(Maths.class, "finiteOrZero", ONE.where(call("isFinite", A))),
  IS_LABEL(Maths.class, "isLabel", ZERO),
  AS_NUMBER(Maths.class, "asNumber", ONE),

  MULTIPLY_DIVIDE(
      Slopes.class,
      "multiplyDivide",
      B.timesChangeOver(C),
      A.timesChangeOver(C),
      RESULT.timesChangeOver(C).negated()),
  MULTIPLY_UNLESS_ZERO(
      Slopes.class, "multiplyUnlessZero", CHANGE.timesUnlessZero(B), A.timesUnlessZero(CHANGE)),
  POWER_SLOPE(
      Slopes.class,
      "powerSlope",
      B.timesUnlessZero(call("slopeBelow", A, B, C)),
      call("pow", A, B.minus(ONE)).times(C).plus(RESULT.timesUnlessZero(call("ln", A))),
      call("powerSlope", A, B, CHANGE)),
  SLOPE_BELOW(
      Slopes.class,
      "slopeBelow",
      B.minus(ONE).timesUnlessZero(call("powerSlope", A, B.minus(number(2)), C)),
      call("pow", A, B.minus(number(2))).times(C).plus(RESULT.timesUnlessZero(call("ln", A))),
      call("slopeBelow", A, B, CHANGE)),
  /** Made only after all differentiation. */
  POWER_BELOW(Slopes.class, "powerBelow", UNDEFINED, UNDEFINED, UNDEFINED),
  HAS_FULL_PRECISION(Slopes.class, "hasFullPrecision", ZERO),
  OVER_ONE_PLUS_SQUARE(
      Slopes.class,
      "overOnePlusSquare",
      call("overOnePlusSquare", CHANGE, B),
      RESULT.times(call("overOnePlusSquare", B, B).times(CHANGE)).times(-2)),
  GAP(Ties.class, "gap", ONE, number(-1)),
  SIDED_GAP(Ties.class, "sidedGap", ZERO, ZERO, ZERO),
  TIE(Ties.class, "tie", ZERO, ZERO, ZERO),
  AGREE(Ties.class, "agree", ZERO, ZERO, ZERO),
  LARGER(Ties.class, "larger", ONE.where(ONE.minus(isSecondLarger())), ONE.where(isSecondLarger())),
  MIX(Ties.class, "mix", ZERO, ZERO),
  UNKNOWN(Ties.class, "unknown", UNDEFINED),

  WITH_BIT(Bits.class, "withBit", ZERO, ZERO),
  HAS_BIT(Bits.class, "hasBit", ZERO, ZERO);

  private static final Map<String, Operation> BY_METHOD = new HashMap<>();

  static {
    for (Operation operation : values()) {
      BY_METHOD.put(operation.methodName, operation);
    }
  }

  private final Class<?> owner;
  private final String methodName;
  private final @Nullable Class<?> kernelOwner;
  private final List<Term> derivatives;
  private @Nullable Method scalarCode;

  Operation(Class<?> owner, String methodName, Term... derivatives) {
    this(owner, methodName, null, derivatives);
  }

  Operation(
      Class<?> owner, String methodName, @Nullable Class<?> kernelOwner, Term... derivatives) {
    this.kernelOwner = kernelOwner;
    this.owner = owner;
    this.methodName = methodName;
    this.derivatives = List.of(derivatives);
  }

  static Operation named(String methodName) {
    return requireNonNull(BY_METHOD.get(methodName), methodName);
  }

  public Class<?> owner() {
    return owner;
  }

  public String methodName() {
    return methodName;
  }

  /** The class whose method of the same name does a block of rows under fast math, if any does. */
  public @Nullable Class<?> kernelOwner() {
    return kernelOwner;
  }

  /**
   * Whether it has a kernel that beats the scalar code. Takes its last operand if that is a
   * constant, and else NaN.
   */
  public boolean gainsFromKernel(double last) {
    return kernelOwner != null && !(this == POW && Maths.isMultipliedOut(last));
  }

  public int arity() {
    return derivatives.size();
  }

  /** Its derivative by one operand. */
  public Term derivative(int operand) {
    return derivatives.get(operand);
  }

  /** For a discontinuous operation, returns a term that is constant between its discontinuities. */
  public @Nullable Term pieceSelector() {
    return switch (this) {
      case FLOOR,
          CEIL,
          ROUND,
          TRUNCATE,
          ROUND_TO,
          TRUNCATE_TO,
          SIGN,
          RANGE_COUNT,
          RANGE_COUNT_BY,
          FLOOR_DIVIDE,
          IS_NAN,
          IS_FINITE ->
          RESULT;
      case FRACTION -> call("floor", A);
      case MOD, FLOOR_MOD -> derivative(1);
      case ATAN2, ATAN2_DEGREES, SIDED_GAP -> call("sign", RESULT);
      case SELECT -> isNonZero(A);
      default -> isComparison() ? RESULT : null;
    };
  }

  /** Whether the JIT vectorises it even in a long chain, such as the fused loop of a formula. */
  public boolean isPlainArithmetic() {
    return switch (this) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, MULTIPLY_ADD, NEGATE, RECIPROCAL, SQUARE, ABS, SQRT ->
          true;
      default -> false;
    };
  }

  /** Whether the JIT vectorises it in a short loop. */
  public boolean isVectorizable() {
    return switch (this) {
      case MIN, MAX, FLOOR, CEIL, FRACTION -> true;
      default -> isPlainArithmetic();
    };
  }

  public boolean isOrdering() {
    return this == LESS || this == LESS_OR_EQUAL || this == GREATER || this == GREATER_OR_EQUAL;
  }

  public boolean isComparison() {
    return isOrdering() || isEquality();
  }

  public boolean isEquality() {
    return this == EQUAL || this == NOT_EQUAL;
  }

  /**
   * Whether it is a hardware instruction. Those quiet a signalling NaN, so their result is never a
   * label.
   */
  public boolean quietsLabels() {
    return this == ADD || this == SUBTRACT || this == MULTIPLY || this == DIVIDE;
  }

  /** Computes what generated code does, by the same instruction or method. */
  public double evaluate(double... operands) {
    return switch (this) {
      case ADD -> operands[0] + operands[1];
      case SUBTRACT -> operands[0] - operands[1];
      case MULTIPLY -> operands[0] * operands[1];
      case DIVIDE -> operands[0] / operands[1];
      default -> callScalarCode(operands);
    };
  }

  private double callScalarCode(double[] operands) {
    Object[] boxed = new Object[operands.length];
    for (int i = 0; i < boxed.length; i++) {
      boxed[i] = operands[i];
    }
    try {
      Method code = scalarCode;
      if (code == null) {
        code =
            owner.getMethod(
                methodName, Collections.nCopies(arity(), double.class).toArray(new Class<?>[0]));
        scalarCode = code;
      }
      return (Double) code.invoke(null, boxed);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(methodName, e);
    }
  }

  /** Returns the same operation in degrees, or this operation if it has no angle. */
  public Operation inDegrees() {
    return switch (this) {
      case SIN, COS, TAN, COT, SEC, CSC, ASIN, ACOS, ATAN, ATAN2 -> valueOf(name() + "_DEGREES");
      default -> this;
    };
  }

  private static Term arcsineSlope() {
    return ONE.over(call("sqrt", ONE.minus(A).times(ONE.plus(A))));
  }

  private static Term overSquaredRadius(Term side) {
    return side.over(call("hypot", A, B)).timesChangeOver(call("hypot", A, B));
  }

  private static Term cotangentSlope() {
    return CHANGE.plus(RESULT.times(RESULT.times(CHANGE)));
  }

  private static Term isSecondLarger() {
    return call("greater", call("abs", B), call("abs", A));
  }

  private static Term isNonZero(Term operand) {
    return call("notEqual", operand, number(0));
  }
}
