package dev.stackyard.compiler.frontend;

import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;

/** Turns the digits of a number into its value. */
public final class Literals {
  private Literals() {}

  /** Takes text for which {@link Numbers#isDecimal} holds. */
  public static double value(String decimal, Span span, Problems problems) {
    double value = Double.parseDouble(decimal);
    if (Double.isInfinite(value)) {
      problems.error(
          span, span.quoted() + " is too large a number", "the largest is about 1.8E308");
    }
    return value;
  }
}
