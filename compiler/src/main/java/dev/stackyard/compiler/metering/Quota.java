package dev.stackyard.compiler.metering;

/**
 * What one evaluation may use.
 *
 * @param spent the steps that earlier evaluations have taken from the same limit
 * @param reports whether a program leaves the steps that remain on top of its stack
 */
public record Quota(long steps, long elements, long spent, boolean reports) {
  public Quota(long steps, long elements) {
    this(steps, elements, 0, false);
  }
}
