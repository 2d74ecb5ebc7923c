package dev.stackyard.runtime.operations;

/** What generated code needs to hold whole numbers in longs. */
public final class Wholes {
  /** The last bit of a double of about this size is worth 1. */
  private static final double BIAS = 0x1.8p52;

  private static final long BIAS_BITS = 0x4338_0000_0000_0000L;

  private Wholes() {}

  /** Returns the least long for a fraction, for NaN and for -0. */
  public static long ifWhole(double x) {
    long whole = (long) x;
    return Double.doubleToRawLongBits((double) whole) == Double.doubleToRawLongBits(x)
        ? whole
        : Long.MIN_VALUE;
  }

  /** Returns the least long for NaN. */
  public static long ofRounded(double x) {
    return Double.isNaN(x) ? Long.MIN_VALUE : (long) x;
  }

  /**
   * Takes a size below 2^51. The processor's own conversion would wait for whatever last wrote its
   * register.
   */
  public static double smallToDouble(long whole) {
    return Double.longBitsToDouble(BIAS_BITS + whole) - BIAS;
  }

  /** Returns the nearest long. */
  public static long saturatedProduct(long a, long b) {
    long low = a * b;
    long high = Math.multiplyHigh(a, b);
    return high == low >> 63 ? low : high < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
  }

  /** Many processors divide ints three times as fast as longs. */
  public static long quotient(long a, long b) {
    return (a | b) >>> 31 == 0 ? (int) a / (int) b : a / b;
  }

  public static long remainder(long a, long b) {
    return (a | b) >>> 31 == 0 ? (int) a % (int) b : a % b;
  }

  /** Takes a positive step. An empty range, as most of a sieve's are, needs no division. */
  public static long countSteps(long span, long step) {
    return span < 0 ? 0 : quotient(span, step) + 1;
  }

  public static int[] ints(double[] table) {
    int[] ints = new int[table.length];
    for (int i = 0; i < ints.length; i++) {
      ints[i] = (int) table[i];
    }
    return ints;
  }

  public static long[] longs(double[] table) {
    long[] longs = new long[table.length];
    for (int i = 0; i < longs.length; i++) {
      longs[i] = (long) table[i];
    }
    return longs;
  }
}
