package dev.stackyard.runtime.linkage;

/** The operations that only derivatives need. */
public final class Slopes {
  /** The Bernoulli numbers B2, B4 and so on. */
  private static final double[] BERNOULLI = {
    1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6
  };

  private static final double ASYMPTOTIC_FROM = 16;
  private static final double MOST_STEPS = 1e4;

  private Slopes() {}

  /** A slope of -0 marks a value that does not depend on the variable; any other is live. */
  public static double isLive(double slope) {
    return Double.doubleToRawLongBits(slope) == Long.MIN_VALUE ? 0 : 1;
  }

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
}
