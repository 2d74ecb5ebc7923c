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

  /** For one of several evaluations that divide the steps among them. */
  public Quota sharedBy(int evaluations) {
    return new Quota(steps, elements, steps - (steps - spent) / evaluations, reports);
  }
}
