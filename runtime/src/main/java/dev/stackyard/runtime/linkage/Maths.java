package dev.stackyard.runtime.linkage;

import dev.stackyard.runtime.math.ArcTangent;
import dev.stackyard.runtime.math.Circular;
import dev.stackyard.runtime.math.Compensated;
import dev.stackyard.runtime.math.Degrees;
import dev.stackyard.runtime.math.Exponential;
import dev.stackyard.runtime.math.Factorials;
import dev.stackyard.runtime.math.Logarithm;
import dev.stackyard.runtime.state.Labels;

/**
 * The scalar code of the basic operations; a few serve only the jars of format 1. Generated code,
 * constant folding and the test interpreter all use these methods, so they agree bit for bit. Truth
 * values are 1 and 0.
 */
public final class Maths {
  /** The fast kernels depend on it. Without it, the JDK's functions serve. */
  private static final boolean FUSED = Compensated.isInHardware();

  private Maths() {}

  public static double add(double a, double b) {
    return a + b;
  }

  public static double subtract(double a, double b) {
    return a - b;
  }

  public static double multiply(double a, double b) {
    return a * b;
  }

  public static double divide(double a, double b) {
    return a / b;
  }

  public static double multiplyAdd(double a, double b, double c) {
    return FUSED ? Math.fma(a, b, c) : a * b + c;
  }

  public static double negate(double a) {
    return -a;
  }

  public static double square(double a) {
    return a * a;
  }

  public static double reciprocal(double a) {
    return 1 / a;
  }

  public static double abs(double a) {
    return Math.abs(a);
  }

  public static double sign(double a) {
    return Math.signum(a);
  }

  public static double min(double a, double b) {
    return Math.min(a, b);
  }

  public static double max(double a, double b) {
    return Math.max(a, b);
  }

  public static double floor(double a) {
    return Math.floor(a);
  }

  public static double ceil(double a) {
    return Math.ceil(a);
  }

  public static double fraction(double a) {
    return a - Math.floor(a);
  }

  /** Rounds halves away from zero. */
  public static double round(double a) {
    double size = Math.abs(a);
    double whole = Math.floor(size);
    return Math.copySign(size - whole >= 0.5 ? whole + 1 : whole, a);
  }

  public static double mod(double a, double b) {
    return FUSED ? Compensated.mod(a, b) : a % b;
  }

  public static double factorial(double a) {
    return Factorials.of(a);
  }

  public static double sqrt(double a) {
    return Math.sqrt(a);
  }

  public static double cbrt(double a) {
    return Math.cbrt(a);
  }

  public static double hypot(double a, double b) {
    return FUSED ? Compensated.hypot(a, b) : Math.hypot(a, b);
  }

  public static double pow(double a, double b) {
    if (b == (int) b && Math.abs(b) <= Compensated.MAX_EXPONENT) {
      return wholePower(a, (int) b);
    }
    return b == 0.5 ? powHalf(a) : FUSED ? Logarithm.pow(a, b) : Math.pow(a, b);
  }

  private static double wholePower(double a, int n) {
    return switch (n) {
      case -1 -> reciprocal(a);
      case 0 -> 1;
      case 2 -> square(a);
      case 3 -> cube(a);
      case 4 -> fourth(a);
      default -> FUSED ? Compensated.pow(a, n) : Math.pow(a, n);
    };
  }

  /** The square root, but with the power's results for -0 and minus infinity. */
  public static double powHalf(double a) {
    return a == Double.NEGATIVE_INFINITY ? -a : Math.abs(Math.sqrt(a));
  }

  public static double cube(double a) {
    return FUSED ? Compensated.cube(a) : Math.pow(a, 3);
  }

  public static double fourth(double a) {
    return FUSED ? Compensated.fourth(a) : Math.pow(a, 4);
  }

  /** The b-th root of a, which is real for a negative a if b is odd. */
  public static double root(double a, double b) {
    if (b == 3) {
      return cbrt(a);
    }
    return a < 0 && Math.abs(mod(b, 2)) == 1 ? -pow(-a, 1 / b) : pow(a, 1 / b);
  }

  public static double exp(double a) {
    return FUSED ? Exponential.exp(a) : Math.exp(a);
  }

  public static double expm1(double a) {
    return Math.expm1(a);
  }

  public static double ln(double a) {
    return FUSED ? Logarithm.ln(a) : Math.log(a);
  }

  public static double log10(double a) {
    return Math.log10(a);
  }

  public static double log1p(double a) {
    return Math.log1p(a);
  }

  /** Exact for powers of two. */
  public static double log2(double a) {
    double normal = a < Double.MIN_NORMAL ? a * 0x1p54 : a;
    int twos = Math.getExponent(normal * Math.sqrt(2));
    return (normal == a ? twos : twos - 54) + ln(Math.scalb(normal, -twos)) * 1.4426950408889634;
  }

  public static double sin(double a) {
    return FUSED ? Circular.sin(a) : Math.sin(a);
  }

  public static double cos(double a) {
    return FUSED ? Circular.cos(a) : Math.cos(a);
  }

  public static double tan(double a) {
    return FUSED ? Circular.tan(a) : Math.tan(a);
  }

  public static double asin(double a) {
    return Math.asin(a);
  }

  public static double acos(double a) {
    return Math.acos(a);
  }

  public static double atan(double a) {
    return FUSED ? ArcTangent.atan(a) : Math.atan(a);
  }

  public static double atan2(double y, double x) {
    return Math.atan2(y, x);
  }

  public static double sinh(double a) {
    return Math.sinh(a);
  }

  public static double cosh(double a) {
    return Math.cosh(a);
  }

  public static double tanh(double a) {
    return Math.tanh(a);
  }

  public static double sinDegrees(double a) {
    return Degrees.sin(a);
  }

  public static double cosDegrees(double a) {
    return Degrees.cos(a);
  }

  public static double tanDegrees(double a) {
    return Degrees.tan(a);
  }

  public static double asinDegrees(double a) {
    return Degrees.asin(a);
  }

  public static double acosDegrees(double a) {
    return Degrees.acos(a);
  }

  public static double atanDegrees(double a) {
    return Math.toDegrees(atan(a));
  }

  public static double atan2Degrees(double y, double x) {
    return Math.toDegrees(atan2(y, x));
  }

  public static double equal(double a, double b) {
    return a == b ? 1 : 0;
  }

  public static double notEqual(double a, double b) {
    return a != b ? 1 : 0;
  }

  public static double less(double a, double b) {
    return a < b ? 1 : 0;
  }

  public static double lessOrEqual(double a, double b) {
    return a <= b ? 1 : 0;
  }

  public static double greater(double a, double b) {
    return a > b ? 1 : 0;
  }

  public static double greaterOrEqual(double a, double b) {
    return a >= b ? 1 : 0;
  }

  public static double select(double condition, double then, double otherwise) {
    return condition != 0 ? then : otherwise;
  }

  public static double divideOrZero(double a, double b) {
    return b == 0 ? 0 : a / b;
  }

  public static double lnOrZero(double a) {
    return a <= 0 ? 0 : ln(a);
  }

  public static double expOrZero(double a) {
    double power = exp(a);
    return power == Double.POSITIVE_INFINITY ? 0 : power;
  }

  public static double finiteOrZero(double a) {
    return Double.isFinite(a) ? a : 0;
  }

  public static double isLabel(double a) {
    return Labels.isLabel(a) ? 1 : 0;
  }

  public static double asNumber(double a) {
    return Labels.asNumber(a);
  }
}
