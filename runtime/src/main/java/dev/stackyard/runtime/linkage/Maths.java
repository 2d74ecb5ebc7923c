package dev.stackyard.runtime.linkage;

/** Inherits today's methods, and keeps those that only old jars call. */
public final class Maths extends dev.stackyard.runtime.operations.Maths {
  private Maths() {}

  public static double cbrt(double a) {
    return Radicals.cbrt(a);
  }

  public static double expm1(double a) {
    return Hyperbolic.expm1(a);
  }

  public static double log10(double a) {
    return Logarithms.log10(a);
  }

  public static double log1p(double a) {
    return Logarithms.log1p(a);
  }

  public static double asin(double a) {
    return Arcs.asin(a);
  }

  public static double acos(double a) {
    return Arcs.acos(a);
  }

  public static double atan2(double y, double x) {
    return Arcs.atan2(y, x);
  }

  public static double sinh(double a) {
    return Hyperbolic.sinh(a);
  }

  public static double cosh(double a) {
    return Hyperbolic.cosh(a);
  }

  public static double tanh(double a) {
    return Hyperbolic.tanh(a);
  }
}
