package dev.stackyard.runtime.linkage;

import dev.stackyard.runtime.math.WideLogarithm;

/** The scalar code of the logarithm to base 10, and of ln(1 + x). */
public final class Logarithms {

  private Logarithms() {}

  public static double log10(double x) {
    return x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE
        ? WideLogarithm.log10(x)
        : StrictMath.log10(x);
  }

  public static double log1p(double x) {
    return x > -1 && x <= Double.MAX_VALUE ? WideLogarithm.log1p(x) : StrictMath.log1p(x);
  }
}
