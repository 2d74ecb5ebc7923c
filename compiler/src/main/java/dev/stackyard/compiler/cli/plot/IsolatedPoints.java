package dev.stackyard.compiler.cli.plot;

import java.math.BigDecimal;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds where a function such as {@code fact} has a value at a round number, and none beside it.
 */
final class IsolatedPoints {
  private static final int MOST_TRIED = 1_000;

  private IsolatedPoints() {}

  /** Returns the x of each, in order. */
  static double[] of(DoubleUnaryOperator function, Interval range) {
    double beside = 1e-9 * Math.max(Math.abs(range.from()), Math.abs(range.to()));
    return Axis.roundValues(range, step(range)).stream()
        .mapToDouble(Double::doubleValue)
        .filter(x -> x + beside > range.to() || Double.isNaN(function.applyAsDouble(x + beside)))
        .filter(x -> x - beside < range.from() || Double.isNaN(function.applyAsDouble(x - beside)))
        .filter(x -> Double.isFinite(function.applyAsDouble(x)))
        .toArray();
  }

  /** A power of ten, so that a step of 1 or less meets every whole number. */
  private static BigDecimal step(Interval range) {
    return BigDecimal.valueOf(1, -(int) Math.ceil(Math.log10(range.length() / MOST_TRIED)));
  }
}
