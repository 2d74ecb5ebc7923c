package dev.stackyard.runtime.operations;

import dev.stackyard.runtime.elementary.ArcTangent;
import dev.stackyard.runtime.elementary.Circular;
import dev.stackyard.runtime.elementary.Compensated;
import dev.stackyard.runtime.elementary.Degrees;
import dev.stackyard.runtime.elementary.Exponential;
import dev.stackyard.runtime.elementary.Factorials;
import dev.stackyard.runtime.elementary.Fma;
import dev.stackyard.runtime.elementary.Logarithm;
import dev.stackyard.runtime.state.Labels;

/**
 * The scalar code of the basic operations. Generated code, constant folding and the test
 * interpreter all use these methods, so they agree bit for bit. Truth values are 1 and 0.
 */
public class Maths {

  protected Maths() {}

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
    return Fma.IN_HARDWARE ? Math.fma(a, b, c) : a * b + c;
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
    return Compensated.mod(a, b);
  }

  public static double factorial(double a) {
    return Factorials.of(a);
  }

  public static double sqrt(double a) {
    return Math.sqrt(a);
  }

  public static double hypot(double a, double b) {
    return Compensated.hypot(a, b);
  }

  public static double pow(double a, double b) {
    if (isMultipliedOut(b)) {
      return wholePower(a, (int) b);
    }
    return b == 0.5 ? powHalf(a) : Logarithm.pow(a, b);
  }

  /** Whether {@link #pow} gets a power with this exponent by a few multiplications. */
  public static boolean isMultipliedOut(double exponent) {
    return exponent == (int) exponent && Math.abs(exponent) <= Compensated.MAX_EXPONENT;
  }

  private static double wholePower(double a, int n) {
    return switch (n) {
      case -1 -> reciprocal(a);
      case 0 -> 1;
      case 2 -> square(a);
      case 3 -> cube(a);
      case 4 -> fourth(a);
      default -> Compensated.pow(a, n);
    };
  }

  /** The square root, but with the power's results for -0 and minus infinity. */
  public static double powHalf(double a) {
    return a == Double.NEGATIVE_INFINITY ? -a : Math.abs(Math.sqrt(a));
  }

  public static double cube(double a) {
    return Compensated.cube(a);
  }

  public static double fourth(double a) {
    return Compensated.fourth(a);
  }

  /** The b-th root of a, which is real for a negative a if b is odd. */
  public static double root(double a, double b) {
    if (b == 3) {
      return Radicals.cbrt(a);
    }
    return a < 0 && Math.abs(mod(b, 2)) == 1 ? -pow(-a, 1 / b) : pow(a, 1 / b);
  }

  public static double exp(double a) {
    return Exponential.exp(a);
  }

  public static double ln(double a) {
    return Logarithm.ln(a);
  }

  /** Exact for powers of two. */
  public static double log2(double a) {
    double normal = a < Double.MIN_NORMAL ? a * 0x1p54 : a;
    int twos = Math.getExponent(normal * Math.sqrt(2));
    return (normal == a ? twos : twos - 54) + ln(Math.scalb(normal, -twos)) * 1.4426950408889634;
  }

  public static double sin(double a) {
    return Circular.sin(a);
  }

  public static double cos(double a) {
    return Circular.cos(a);
  }

  public static double tan(double a) {
    return Circular.tan(a);
  }

  public static double atan(double a) {
    return ArcTangent.atan(a);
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
    return Math.toDegrees(Arcs.atan2(y, x));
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
