package dev.stackyard.runtime.operations;

/** The operations that only derivatives need. */
public class Slopes {
  /** The Bernoulli numbers B2, B4 and so on. */
  private static final double[] BERNOULLI = {
    1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6
  };

  private static final double ASYMPTOTIC_FROM = 16;
  private static final double MOST_STEPS = 1e4;

  protected Slopes() {}

  /** The derivative of ln Γ, of order n + 1. */
  public static double polygamma(double n, double x) {
    if (x <= 0 && x == Math.rint(x)) {
      return Double.NaN;
    } else if (x < 0 && n == 0) {
      return polygamma(0, 1 - x) - Math.PI / Maths.tan(Math.PI * (x - Math.rint(x)));
    } else if (x < -MOST_STEPS) {
      return Double.NaN;
    }
    double factorial = Maths.factorial(n);
    double sum = 0;
    double y = x;
    for (; y < ASYMPTOTIC_FROM + 2 * n; y++) {
      sum += factorial / Maths.pow(y, n + 1);
    }
    double term = factorial / Maths.pow(y, n);
    sum += (n == 0 ? -Maths.ln(y) : term / n) + term / (2 * y);
    for (int k = 1; k <= BERNOULLI.length; k++) {
      term *= (n + 2 * k - 1) * (k == 1 ? 1 : n + 2 * k - 2) / (2 * k * (2 * k - 1) * y * y);
      sum += BERNOULLI[k - 1] * term;
    }
    return n % 2 == 0 ? -sum : sum;
  }

  /** Returns a b / c, even if a b alone would overflow or underflow. */
  public static double multiplyDivide(double a, double b, double c) {
    double product = a * b;
    if (isNormal(product) || a == 0 || b == 0) {
      return product / c;
    }
    int twosOfA = Math.getExponent(a);
    int twosOfB = Math.getExponent(b);
    int twosOfC = Math.getExponent(c);
    double fraction = Math.scalb(a, -twosOfA) * Math.scalb(b, -twosOfB) / Math.scalb(c, -twosOfC);
    return Math.scalb(fraction, twosOfA + twosOfB - twosOfC);
  }

  /** Returns a b, but 0 if a is 0, even where b is infinite or NaN. */
  public static double multiplyUnlessZero(double a, double b) {
    return a == 0 ? 0 : a * b;
  }

  /** The change in a power that a change in its base brings. */
  public static double powerSlope(double base, double exponent, double change) {
    boolean isDirect = Maths.isMultipliedOut(exponent - 1);
    double power = Maths.pow(base, isDirect ? exponent - 1 : exponent);
    return slope(isDirect ? power : divided(power, base, exponent), base, exponent, change);
  }

  /** The same for the power below, which it finds from the power itself. */
  public static double slopeBelow(double base, double exponent, double change) {
    double lower = exponent - 1;
    boolean isDirect = Maths.isMultipliedOut(lower - 1);
    double power = Maths.pow(base, isDirect ? lower - 1 : exponent);
    return slope(
        isDirect ? power : divided(powerBelow(power, base, exponent), base, lower),
        base,
        lower,
        change);
  }

  /**
   * Takes a power, and returns the one whose exponent is 1 less. Multiplying a power out costs
   * little more than a division, and rounds only once.
   */
  public static double powerBelow(double power, double base, double exponent) {
    return Maths.isMultipliedOut(exponent - 1)
        ? Maths.pow(base, exponent - 1)
        : divided(power, base, exponent);
  }

  private static double divided(double power, double base, double exponent) {
    double quotient = power / base;
    return isNormal(power) && isNormal(quotient) ? quotient : Maths.pow(base, exponent - 1);
  }

  /** Gives 1 unless a number is zero, subnormal, infinite or NaN. */
  public static double hasFullPrecision(double value) {
    return isNormal(value) ? 1 : 0;
  }

  private static double slope(double below, double base, double exponent, double change) {
    return isNormal(below) || base == 0 || !Double.isFinite(base) || exponent == 0
        ? multiplyUnlessZero(exponent, below) * change
        : exponent * multiplyDivide(Maths.pow(base, exponent), change, base);
  }

  /** Returns a / (1 + b²), even if b² would overflow. */
  public static double overOnePlusSquare(double a, double b) {
    return Math.abs(b) > 1e150 ? a / b / b : a / (1 + b * b);
  }

  private static boolean isNormal(double value) {
    return Math.abs(value) >= Double.MIN_NORMAL && Math.abs(value) <= Double.MAX_VALUE;
  }
}
