package dev.stackyard.compiler;

import dev.stackyard.compiler.metering.Quota;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Bounds on what a source may cost, for {@link Stackyard#withLimits}. They are counted and not
 * timed, so a source fails in the same way on every machine. An instance never changes.
 */
public final class Limits {
  private static final long NONE = Long.MAX_VALUE;

  final long sourceLength;
  final long compilerWork;
  private final long steps;
  private final long elements;

  private Limits(long sourceLength, long compilerWork, long steps, long elements) {
    if (Math.min(Math.min(sourceLength, compilerWork), Math.min(steps, elements)) < 0) {
      throw new IllegalArgumentException("a limit cannot be negative");
    }
    this.sourceLength = sourceLength;
    this.compilerWork = compilerWork;
    this.steps = steps;
    this.elements = elements;
  }

  /** {@return no limits, which is the default} */
  public static Limits none() {
    return new Limits(NONE, NONE, NONE, NONE);
  }

  /**
   * {@return limits for formulas from strangers} They allow 10,000 characters, five million units
   * of the compiler's work, a million steps and a million elements. A compilation or an evaluation
   * then ends within about a second and 128 MiB.
   */
  public static Limits untrusted() {
    return new Limits(10_000, 5_000_000, 1_000_000, 1_000_000);
  }

  /**
   * {@return a copy that limits the length of a source} Libraries do not count.
   *
   * @param characters the most that a source may have
   */
  public Limits withSourceLength(int characters) {
    return new Limits(characters, compilerWork, steps, elements);
  }

  /**
   * {@return a copy that limits the work of one compilation}
   *
   * @param units the most work; a plain formula takes about 100 units for each character
   */
  public Limits withCompilerWork(long units) {
    return new Limits(sourceLength, units, steps, elements);
  }

  /**
   * {@return a copy that limits the steps of one evaluation} A short pass of a loop is one step,
   * and so is a short call. The constants of a source share the same number.
   *
   * @param steps the most steps
   */
  public Limits withSteps(long steps) {
    return new Limits(sourceLength, compilerWork, steps, elements);
  }

  /**
   * {@return a copy that limits the list elements which one evaluation holds at a time} The
   * caller's own arrays do not count.
   *
   * @param elements the most elements
   */
  public Limits withElements(long elements) {
    return new Limits(sourceLength, compilerWork, steps, elements);
  }

  boolean limitsWork() {
    return compilerWork != NONE;
  }

  @Nullable Quota quota() {
    return (steps == NONE && elements == NONE) ? null : new Quota(steps, elements);
  }

  @Override
  @SuppressWarnings("exports") // Callers need not have the annotation.
  public boolean equals(@Nullable Object other) {
    return other instanceof Limits that
        && sourceLength == that.sourceLength
        && compilerWork == that.compilerWork
        && steps == that.steps
        && elements == that.elements;
  }

  @Override
  public int hashCode() {
    return Objects.hash(sourceLength, compilerWork, steps, elements);
  }

  @Override
  public String toString() {
    return "Limits[sourceLength="
        + show(sourceLength)
        + ", compilerWork="
        + show(compilerWork)
        + ", steps="
        + show(steps)
        + ", elements="
        + show(elements)
        + "]";
  }

  private static String show(long limit) {
    return limit == NONE ? "none" : Long.toString(limit);
  }
}
