package dev.stackyard.runtime.elementary;

import java.math.BigInteger;

/** The factorials that a double can hold, each correctly rounded. */
public final class Factorials {
  private static final double[] TABLE = new double[171];

  static {
    BigInteger product = BigInteger.ONE;
    for (int n = 0; n < TABLE.length; n++) {
      TABLE[n] = product.doubleValue();
      product = product.multiply(BigInteger.valueOf(n + 1L));
    }
  }

  private Factorials() {}

  public static double of(double n) {
    if (n < 0 || n != Math.floor(n)) {
      return Double.NaN;
    }
    return n < TABLE.length ? TABLE[(int) n] : Double.POSITIVE_INFINITY;
  }
}
