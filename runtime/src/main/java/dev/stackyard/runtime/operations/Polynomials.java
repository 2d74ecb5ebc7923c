package dev.stackyard.runtime.operations;

import static dev.stackyard.runtime.elementary.Fma.fma;

/** Evaluates polynomials, whose coefficients come from {@code runtime/fit-polynomials}. */
final class Polynomials {
  private Polynomials() {}

  /**
   * Takes the coefficients from the lowest power up. The even and odd terms are evaluated in
   * parallel, which halves the latency.
   */
  static double at(double[] coefficients, double x) {
    double square = x * x;
    int last = coefficients.length - 1;
    double high = coefficients[last];
    double low = coefficients[last - 1];
    int next = last - 2;
    for (; next > 0; next -= 2) {
      high = fma(high, square, coefficients[next]);
      low = fma(low, square, coefficients[next - 1]);
    }
    return next == 0 ? coefficients[0] + x * (low + x * high) : low + x * high;
  }
}
