package dev.stackyard.runtime.format;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Writes the shortest decimal that reads back as a given double, by Raffaello Giulietti's Schubfach
 * method. Java 17's {@code Double.toString} is slower, and sometimes a digit longer than Java 25's.
 */
public final class ShortestDecimal {
  /** The most characters that one number takes. */
  public static final int MAX_LENGTH = 25;

  private static final long HIDDEN_BIT = 1L << 52;
  private static final int LEAST_POWER = -292;
  private static final @Nullable PowerOfTen[] POWERS = new PowerOfTen[325 - LEAST_POWER];

  private ShortestDecimal() {}

  /** Writes a number into {@code out} from index {@code at}, and returns the index after it. */
  public static int write(double value, char decimalMark, char[] out, int at) {
    if (value < 0) {
      out[at++] = '-';
    }
    if (value == 0 || !Double.isFinite(value)) {
      String word = value == 0 ? "0" : Double.isNaN(value) ? "nan" : "inf";
      word.getChars(0, word.length(), out, at);
      return at + word.length();
    }
    long bits = Double.doubleToRawLongBits(Math.abs(value));
    int biased = (int) (bits >>> 52);
    long significand = biased == 0 ? bits : (bits & (HIDDEN_BIT - 1)) | HIDDEN_BIT;
    int twos = Math.max(biased, 1) - 1075;
    boolean lopsided = significand == HIDDEN_BIT && biased > 1;
    // The largest power of ten no wider than the interval of reals that round to this double.
    int tens = (int) Math.floor(twos * 0.30102999566398120 - (lopsided ? 0.12493873660829995 : 0));
    long digits = digits(significand, twos, lopsided, power(-tens));
    while (digits % 10 == 0) {
      digits /= 10;
      tens++;
    }
    return layOut(digits, tens, decimalMark, out, at);
  }

  /**
   * Picks a whole number inside the scaled interval, measured in quarters to keep its ends exact.
   */
  private static long digits(long significand, int twos, boolean lopsided, PowerOfTen scale) {
    int shift = twos + scale.bitLength;
    long open = significand & 1;
    long lower = scale.times((4 * significand - (lopsided ? 1 : 2)) << shift) + open;
    long exact = scale.times((4 * significand) << shift);
    long upper = scale.times((4 * significand + 2) << shift) - open;

    long floor = exact >> 2;
    long roundFloor = floor / 10 * 10;
    if (floor >= 10 && (lower <= 4 * roundFloor) != (4 * (roundFloor + 10) <= upper)) {
      return lower <= 4 * roundFloor ? roundFloor : roundFloor + 10;
    } else if ((lower <= 4 * floor) != (4 * (floor + 1) <= upper)) {
      return lower <= 4 * floor ? floor : floor + 1;
    }
    long quarters = exact & 3;
    return quarters > 2 || (quarters == 2 && (floor & 1) == 1) ? floor + 1 : floor;
  }

  private static int layOut(long digits, int tens, char mark, char[] out, int at) {
    boolean isLong = digits >= 100_000_000_000_000L;
    int count = isLong ? 15 : 1;
    for (long bound = isLong ? 1_000_000_000_000_000L : 10; bound <= digits; bound *= 10) {
      count++;
    }
    int exponent = tens + count - 1;
    if (exponent < -5 || exponent >= 16) {
      at = withMark(digits, count, 1, mark, out, at);
      out[at++] = 'e';
      out[at++] = exponent < 0 ? '-' : '+';
      return padded(Math.abs(exponent), Math.abs(exponent) < 100 ? 2 : 3, out, at);
    } else if (exponent < 0) {
      return withMark(digits, count - exponent, 1, mark, out, at);
    }
    return padded(0, Math.max(tens, 0), out, withMark(digits, count, exponent + 1, mark, out, at));
  }

  private static int withMark(long digits, int count, int whole, char mark, char[] out, int at) {
    if (whole >= count) {
      return padded(digits, count, out, at);
    }
    int end = padded(digits, count, out, at + 1);
    System.arraycopy(out, at + 1, out, at, whole);
    out[at + whole] = mark;
    return end;
  }

  private static int padded(long digits, int count, char[] out, int at) {
    int end = at + count;
    // Four digits a step, since each division must wait for the one before.
    for (; end - at >= 4; end -= 4) {
      long rest = digits / 10_000;
      int four = (int) (digits - 10_000 * rest);
      int high = (four * 5_243) >>> 19;
      pair(high, out, end - 4);
      pair(four - 100 * high, out, end - 2);
      digits = rest;
    }
    for (; end > at; digits /= 10) {
      out[--end] = (char) ('0' + digits % 10);
    }
    return at + count;
  }

  /** Here and above, a product and a shift divide a small number by 10 or 100. */
  private static void pair(int below100, char[] out, int at) {
    int tens = (below100 * 103) >>> 10;
    out[at] = (char) ('0' + tens);
    out[at + 1] = (char) ('0' + below100 - 10 * tens);
  }

  /** Threads may race to fill an entry: they compute the same immutable value. */
  private static PowerOfTen power(int exponent) {
    PowerOfTen power = POWERS[exponent - LEAST_POWER];
    if (power == null) {
      power = new PowerOfTen(exponent);
      POWERS[exponent - LEAST_POWER] = power;
    }
    return power;
  }

  /** A power of ten as a 128-bit fraction, rounded up, times two to the {@code bitLength}. */
  private static final class PowerOfTen {
    private final long high;
    private final long low;
    private final int bitLength;

    PowerOfTen(int exponent) {
      BigInteger size = BigInteger.TEN.pow(Math.abs(exponent));
      bitLength = exponent >= 0 ? size.bitLength() : 1 - size.bitLength();
      BigInteger below =
          exponent >= 0
              ? size.shiftLeft(128).subtract(BigInteger.ONE).shiftRight(bitLength)
              : BigInteger.ONE.shiftLeft(128 - bitLength).divide(size);
      BigInteger fraction = below.add(BigInteger.ONE);
      high = fraction.shiftRight(64).longValue();
      low = fraction.longValue();
    }

    /** The whole part of the product, made odd if it is inexact. */
    long times(long factor) {
      long carried = unsignedHigh(low, factor);
      long middle = high * factor + carried;
      long whole = unsignedHigh(high, factor) + (Long.compareUnsigned(middle, carried) < 0 ? 1 : 0);
      return whole | (middle >>> 1 == 0 ? 0 : 1);
    }

    private static long unsignedHigh(long unsigned, long positive) {
      return Math.multiplyHigh(unsigned, positive) + ((unsigned >> 63) & positive);
    }
  }
}
