package dev.stackyard.runtime.operations;

import dev.stackyard.runtime.elementary.WideLogarithm;

/** The scalar code of the logarithm to base 10, and of ln(1 + x). */
public class Logarithms {

  protected Logarithms() {}

  public static double log10(double x) {
    return x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE
        ? WideLogarithm.log10(x)
        : StrictMath.log10(x);
  }

  public static double log1p(double x) {
    return x > -1 && x <= Double.MAX_VALUE ? WideLogarithm.log1p(x) : StrictMath.log1p(x);
  }
}
