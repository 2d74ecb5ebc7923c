package dev.stackyard.runtime.operations;

/** The scalar code of further everyday operations, beside those in {@link Maths}. */
public class Elementary {
  private static final double LN_2 = 0.6931471805599453;

  /** Beyond this, adding 1 to a square changes nothing. */
  private static final double LARGE = 0x1p28;

  protected Elementary() {}

  public static double asinh(double x) {
    double size = Math.abs(x);
    double square = x * x;
    return Math.copySign(
        size > LARGE
            ? Maths.ln(size) + LN_2
            : Logarithms.log1p(size + square / (1 + Math.sqrt(1 + square))),
        x);
  }

  public static double acosh(double x) {
    double excess = x - 1;
    return x < 1
        ? Double.NaN
        : x > LARGE ? Maths.ln(x) + LN_2 : Logarithms.log1p(excess + Math.sqrt(excess * (x + 1)));
  }

  public static double atanh(double x) {
    double size = Math.abs(x);
    return Math.copySign(0.5 * Logarithms.log1p(2 * size / (1 - size)), x);
  }

  public static double cot(double x) {
    return 1 / Maths.tan(x);
  }

  public static double sec(double x) {
    return 1 / Maths.cos(x);
  }

  public static double csc(double x) {
    return 1 / Maths.sin(x);
  }

  public static double cotDegrees(double x) {
    return 1 / Maths.tanDegrees(x);
  }

  public static double secDegrees(double x) {
    return 1 / Maths.cosDegrees(x);
  }

  public static double cscDegrees(double x) {
    return 1 / Maths.sinDegrees(x);
  }

  public static double toDegrees(double x) {
    return Math.toDegrees(x);
  }

  public static double toRadians(double x) {
    return Math.toRadians(x);
  }

  /** Exact where x is a whole power of the base. */
  public static double logTo(double x, double base) {
    if (base == 10) {
      return Logarithms.log10(x);
    }
    double log = base == 0 ? Double.NaN : Maths.ln(x) / Maths.ln(base);
    double whole = Math.rint(log);
    return whole != 0 && Math.abs(log - whole) < 1e-12 && Maths.pow(base, whole) == x ? whole : log;
  }

  public static double clamp(double x, double low, double high) {
    return low <= high ? Math.min(Math.max(x, low), high) : Double.NaN;
  }

  public static double truncate(double x) {
    return Math.copySign(Math.floor(Math.abs(x)), x);
  }

  public static double isNan(double x) {
    return Double.isNaN(x) ? 1 : 0;
  }

  public static double isFinite(double x) {
    return Double.isFinite(x) ? 1 : 0;
  }

  public static double gcd(double a, double b) {
    if (!isWhole(a) || !isWhole(b)) {
      return Double.NaN;
    }
    double divisor = Math.abs(a);
    for (double rest = Math.abs(b); rest > 0; ) {
      double next = Maths.mod(divisor, rest);
      divisor = rest;
      rest = next;
    }
    return divisor;
  }

  /** The ways to choose k of n things; exact for as long as a double can be. */
  public static double combinations(double n, double k) {
    if (!isWhole(n) || !isWhole(k) || n < 0 || k < 0) {
      return Double.NaN;
    }
    double fewer = Math.min(k, n - k);
    double ways = fewer < 0 ? 0 : 1;
    for (int i = 1; i <= fewer && ways < Double.POSITIVE_INFINITY; i++) {
      double factor = n - fewer + i;
      if (ways * factor < 0x1p53) {
        ways = ways * factor / i;
      } else {
        // Dividing first keeps the result exact for as long as it can be.
        double common = ways < 0x1p53 ? gcd(ways, i) : 1;
        ways = ways / common * (factor / (i / common));
      }
    }
    return ways;
  }

  private static boolean isWhole(double x) {
    return x - Math.floor(x) == 0;
  }
}
