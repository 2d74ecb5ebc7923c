package dev.stackyard.runtime.operations;

import dev.stackyard.runtime.elementary.ExponentialLessOne;

/** The scalar code of the hyperbolic functions, and of e^x - 1. */
public class Hyperbolic {

  /** Below this, x is its own sinh and tanh; above the next, tanh is 1. */
  private static final double TINY = 0x1p-27;

  private static final double SATURATED = 20;
  private static final double LIMIT = ExponentialLessOne.LIMIT;

  /** A whole number to take off an argument near overflow, and the two parts of half its exp. */
  private static final int SHIFT = 32;

  private static final double HALF_EXP_HIGH = 39481480091340.34;
  private static final double HALF_EXP_LOW = 0.003830489011317554;

  protected Hyperbolic() {}

  public static double expm1(double x) {
    double size = Math.abs(x);
    return size > ExponentialLessOne.TINY && size < LIMIT
        ? ExponentialLessOne.expm1(x)
        : StrictMath.expm1(x);
  }

  public static double sinh(double x) {
    double size = Math.abs(x);
    if (size < TINY) {
      return x;
    }
    return Math.copySign(size < LIMIT ? ExponentialLessOne.sinh(size) : halfOfExp(size), x);
  }

  public static double cosh(double x) {
    double size = Math.abs(x);
    return size < LIMIT ? ExponentialLessOne.cosh(size) : halfOfExp(size);
  }

  public static double tanh(double x) {
    double size = Math.abs(x);
    if (size < TINY || Double.isNaN(x)) {
      return x;
    }
    return Math.copySign(size < SATURATED ? ExponentialLessOne.tanh(size) : 1, x);
  }

  private static double halfOfExp(double x) {
    return x < LIMIT + SHIFT
        ? ExponentialLessOne.times(x - SHIFT, HALF_EXP_HIGH, HALF_EXP_LOW)
        : x * Double.MAX_VALUE;
  }
}
