package dev.stackyard.runtime.operations;

/** The gamma function and its logarithm. */
public class Gamma {
  /** (1/Γ(1 + t) - 1)/t, for t within a half of 0. */
  private static final double[] RECIPROCAL_GAMMA = {
    0.5772156649015329,
    -0.6558780715202536,
    -0.0420026350340953,
    0.16653861138224896,
    -0.04219773455553454,
    -0.009621971526040088,
    0.007218943246239921,
    -0.0011651676268270008,
    -0.00021524166605274466,
    0.00012805062395872252,
    -2.0134933638703093e-05,
    -1.2522789061953959e-06,
    1.1334404156830634e-06,
    -2.0089029426546426e-07,
    5.012871942505546e-09
  };

  /** What Stirling's formula leaves of ln Γ(x), times x, in 1/x². */
  private static final double[] STIRLING = {
    1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188, -691.0 / 360360, 1.0 / 156
  };

  private static final double STIRLING_FROM = 12;
  private static final double ROOT_OF_TWO_PI = 2.5066282746310007;
  private static final double LN_ROOT_OF_TWO_PI = 0.9189385332046728;

  /** Beyond this, Γ has overflowed on one side and underflowed on the other. */
  private static final double LARGEST = 200;

  protected Gamma() {}

  public static double gamma(double x) {
    double size = Math.abs(x);
    if (x == Math.rint(x)) {
      return x == 0 ? 1 / x : Maths.factorial(x - 1);
    } else if (!(size >= STIRLING_FROM)) {
      return byRecurrence(x);
    } else if (size > LARGEST) {
      return x > 0 ? Double.POSITIVE_INFINITY : 0 * sinPi(x);
    }
    // The power comes in two halves, since all of it overflows before Γ does.
    double half = Maths.pow(size, 0.5 * size - 0.25);
    double rest = ROOT_OF_TWO_PI * Maths.exp(remainder(size)) * (half * Maths.exp(-size));
    return x > 0 ? rest * half : Math.PI / (size * sinPi(x) * rest) / half;
  }

  /** ln |Γ(x)|. */
  public static double lnGamma(double x) {
    if (x >= STIRLING_FROM) {
      return (x - 0.5) * (Maths.ln(x) - 1) + (LN_ROOT_OF_TWO_PI - 0.5 + remainder(x));
    } else if (x <= 0 && x == Math.rint(x)) {
      return Double.POSITIVE_INFINITY;
    } else if (x < -100) {
      return Maths.ln(Math.PI / Math.abs(x * sinPi(x))) - lnGamma(-x);
    }
    if (Math.abs(x) < 1e-20) {
      return -Maths.ln(Math.abs(x));
    } else if (x > 0.5 && x < 2.5) {
      // Beside the zeros at 1 and 2, the digits lie in the difference of Γ from 1.
      double t = x - Math.rint(x);
      double lessOne = t * Polynomials.at(RECIPROCAL_GAMMA, t);
      return Logarithms.log1p((x < 1.5 ? -lessOne : t - lessOne) / (1 + lessOne)) + 0.0;
    }
    double logarithm = Maths.ln(Math.abs(gamma(x)));
    return x < 0 && Math.abs(logarithm) < 0.5 ? GammaNearOne.logOfSize(x) : logarithm;
  }

  /** Applies the recurrence from an argument within 0.5 of 1. All its factors are exact. */
  private static double byRecurrence(double x) {
    double whole = Math.rint(x);
    double t = x - whole;
    double reciprocal = 1 + t * Polynomials.at(RECIPROCAL_GAMMA, t);
    double product = 1;
    for (int k = 1; k < whole; k++) {
      product *= t + k;
    }
    for (int k = 0; k >= whole; k--) {
      reciprocal *= t + k;
    }
    return product / reciprocal;
  }

  private static double remainder(double x) {
    double inverse = 1 / x;
    return inverse * Polynomials.at(STIRLING, inverse * inverse);
  }

  static double sinPi(double x) {
    double whole = Math.rint(x);
    double sine = Maths.sin(Math.PI * (x - whole));
    return whole == 2 * Math.rint(whole / 2) ? sine : -sine;
  }
}
