package dev.stackyard.runtime.elementary;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.stream.IntStream;

/**
 * The functions in binary fixed point with 192 bits after the point, by plain series. It shares
 * nothing with the kernels, and is quick enough for millions of arguments where decimals are not.
 */
final class Reference {
  private static final int BITS = 192;
  private static final BigInteger ONE = BigInteger.ONE.shiftLeft(BITS);
  private static final MathContext DIGITS = new MathContext(80);
  private static final BigInteger LN_2 = fixed(BigDecimalMath.log(BigDecimal.valueOf(2), DIGITS));
  private static final BigInteger HALF_PI = fixed(BigDecimalMath.pi(DIGITS)).shiftRight(1);
  private static final BigInteger[] INVERSES =
      IntStream.range(0, 900)
          .mapToObj(n -> ONE.divide(BigInteger.valueOf(Math.max(n, 1))))
          .toArray(BigInteger[]::new);

  private Reference() {}

  /** The number {@code digits} times two to the {@code twos}. */
  record Exact(BigInteger digits, int twos) {
    static Exact of(double value) {
      int twos = Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - 52;
      return new Exact(BigInteger.valueOf((long) Math.scalb(value, -twos)), twos);
    }

    static Exact ofFixed(BigInteger fixed) {
      return new Exact(fixed, -BITS);
    }

    BigInteger at(int unit) {
      return digits.shiftLeft(twos - unit);
    }

    /** How far a double is from this, in units of this number's last place. */
    double ulpsFrom(double value) {
      int ulp = Math.max(digits.abs().bitLength() + twos - 53, -1074);
      return of(value).at(ulp - 32).subtract(at(ulp - 32)).abs().doubleValue() * 0x1p-32;
    }
  }

  static Exact exp(double x) {
    return exp(fixed(x));
  }

  static Exact ln(double x) {
    return Exact.ofFixed(log(x));
  }

  static Exact log2(double x) {
    return Exact.ofFixed(over(log(x), LN_2));
  }

  static Exact log10(double x) {
    return Exact.ofFixed(over(log(x), log(10)));
  }

  /** 1 + x is a double and a remainder, which adds two terms of its series. */
  static Exact log1p(double x) {
    BigInteger rounded = fixed(1 + x);
    BigInteger excess = over(ONE.add(fixed(x)).subtract(rounded), rounded);
    return Exact.ofFixed(log(1 + x).add(excess).subtract(times(excess, excess).shiftRight(1)));
  }

  static Exact expm1(double x) {
    return Exact.ofFixed(exp(x).at(-BITS).subtract(ONE));
  }

  static Exact sinh(double x) {
    return Exact.ofFixed(exp(x).at(-BITS).subtract(exp(-x).at(-BITS)).shiftRight(1));
  }

  static Exact cosh(double x) {
    return Exact.ofFixed(exp(x).at(-BITS).add(exp(-x).at(-BITS)).shiftRight(1));
  }

  static Exact tanh(double x) {
    BigInteger power = exp(2 * x).at(-BITS);
    return Exact.ofFixed(over(power.subtract(ONE), power.add(ONE)));
  }

  static Exact asin(double x) {
    return angle(fixed(x), otherSide(x), StrictMath.asin(x));
  }

  static Exact acos(double x) {
    return angle(otherSide(x), fixed(x), StrictMath.acos(x));
  }

  static Exact atan2(double y, double x) {
    return angle(fixed(y), fixed(x), StrictMath.atan2(y, x));
  }

  /** Corrects the JDK's value with one Newton step. */
  static Exact cbrt(double x) {
    BigInteger guess = fixed(StrictMath.cbrt(x));
    return Exact.ofFixed(
        guess.shiftLeft(1).add(over(fixed(x), times(guess, guess))).divide(BigInteger.valueOf(3)));
  }

  /** Corrects the JDK's value of the square root of 1 - x x with two Newton steps. */
  private static BigInteger otherSide(double x) {
    BigInteger square = ONE.subtract(times(fixed(x), fixed(x)));
    BigInteger root = fixed(Math.sqrt((1 - x) * (1 + x)));
    for (int step = 0; step < 2 && root.signum() > 0; step++) {
      root = root.add(over(square, root)).shiftRight(1);
    }
    return root;
  }

  static Exact sinDegrees(double x) {
    return Exact.ofFixed(sine(times(fixed(x), HALF_PI).divide(BigInteger.valueOf(90))));
  }

  static Exact pow(double x, double y) {
    Exact size = exp(times(log(Math.abs(x)), fixed(y)));
    return x < 0 && y % 2 != 0 ? new Exact(size.digits.negate(), size.twos) : size;
  }

  static Exact sin(double x) {
    return Exact.ofFixed(sine(fixed(x)));
  }

  static Exact cos(double x) {
    return Exact.ofFixed(sine(fixed(x).add(HALF_PI)));
  }

  static Exact tan(double x) {
    return Exact.ofFixed(over(sin(x).digits, cos(x).digits));
  }

  static Exact atan(double x) {
    return atan2(x, 1);
  }

  /** Turns a point back by a guess at its angle. What is left is its own tangent. */
  private static Exact angle(BigInteger y, BigInteger x, double guess) {
    BigInteger sin = sin(guess).digits;
    BigInteger cos = cos(guess).digits;
    return Exact.ofFixed(
        fixed(guess)
            .add(over(times(y, cos).subtract(times(x, sin)), times(x, cos).add(times(y, sin)))));
  }

  /** Corrects the JDK's value with one Newton step, which doubles its digits. */
  static Exact hypot(double x, double y) {
    BigInteger guess = fixed(StrictMath.hypot(x, y));
    BigInteger sum = fixed(x).pow(2).add(fixed(y).pow(2));
    return Exact.ofFixed(guess.add(sum.divide(guess)).shiftRight(1));
  }

  /** Corrects the JDK's value g by ln(x / e^g), of which two terms are plenty. */
  private static BigInteger log(double x) {
    double guess = StrictMath.log(x);
    Exact inverse = exp(-guess);
    Exact exact = Exact.of(x);
    BigInteger excess =
        new Exact(inverse.digits.multiply(exact.digits), inverse.twos + exact.twos)
            .at(-BITS)
            .subtract(ONE);
    return fixed(guess).add(excess).subtract(times(excess, excess).shiftRight(1));
  }

  private static Exact exp(BigInteger x) {
    BigInteger[] parts = x.divideAndRemainder(LN_2);
    BigInteger r = parts[1].shiftRight(8);
    BigInteger sum = ONE;
    for (int n = 12; n > 0; n--) {
      sum = ONE.add(times(times(sum, r), INVERSES[n]));
    }
    for (int i = 0; i < 8; i++) {
      sum = times(sum, sum);
    }
    return new Exact(sum, parts[0].intValueExact() - BITS);
  }

  private static BigInteger sine(BigInteger x) {
    BigInteger quarters =
        x.add(HALF_PI.shiftRight(1).multiply(BigInteger.valueOf(x.signum()))).divide(HALF_PI);
    BigInteger r = x.subtract(quarters.multiply(HALF_PI));
    BigInteger square = times(r, r);
    boolean cosine = quarters.testBit(0);
    BigInteger sum = ONE;
    for (int n = cosine ? 28 : 29; n > 1; n -= 2) {
      sum = ONE.subtract(times(times(sum, square), INVERSES[n * (n - 1)]));
    }
    BigInteger size = cosine ? sum : times(sum, r);
    return quarters.testBit(1) ? size.negate() : size;
  }

  private static BigInteger fixed(double value) {
    return Exact.of(value).at(-BITS);
  }

  private static BigInteger fixed(BigDecimal value) {
    return value.multiply(new BigDecimal(ONE)).toBigInteger();
  }

  private static BigInteger times(BigInteger a, BigInteger b) {
    return a.multiply(b).shiftRight(BITS);
  }

  private static BigInteger over(BigInteger a, BigInteger b) {
    return a.shiftLeft(BITS).divide(b);
  }
}
