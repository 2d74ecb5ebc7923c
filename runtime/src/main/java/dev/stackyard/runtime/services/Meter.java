package dev.stackyard.runtime.services;

import dev.stackyard.runtime.EvaluationException;

/**
 * What one evaluation may still use. The entry of limited code makes one, and passes it to all that
 * it calls.
 */
public final class Meter {
  public static final String CODE = "LIMIT";

  /** HotSpot inlines no method whose parameter types have yet to be resolved from its own jar. */
  @SuppressWarnings("unused")
  private static final Class<?> RESOLVED = String.class;

  private long stepsLeft;
  private double mostSteps;
  private double mostElements;

  /** The elements that the callers of the running routine hold. */
  private double heldAbove;

  /** It allows nothing until it is started. */
  public Meter() {}

  /** Takes the steps that are left, and the limits to report. */
  public static void start(Meter meter, double stepsLeft, double mostSteps, double mostElements) {
    meter.stepsLeft = (long) stepsLeft;
    meter.mostSteps = mostSteps;
    meter.mostElements = mostElements;
  }

  /** Takes steps that are not negative. NaN counts as none. */
  public static void spend(Meter meter, double steps, String site) {
    meter.stepsLeft -= (long) steps;
    if (meter.stepsLeft < 0) {
      throw exceeded("takes more than the limit of ", meter.mostSteps, " steps", site);
    }
  }

  /** Takes all the elements that the running routine is about to hold. */
  public static void hold(Meter meter, double elements, String site) {
    if (meter.heldAbove + elements > meter.mostElements) {
      throw exceeded("holds more than the limit of ", meter.mostElements, " list elements", site);
    }
  }

  /** Takes what a caller holds, and after the call minus that. */
  public static void holdAbove(Meter meter, double elements) {
    meter.heldAbove += elements;
  }

  public static double stepsLeft(Meter meter) {
    return (double) meter.stepsLeft;
  }

  private static EvaluationException exceeded(
      String before, double limit, String after, String site) {
    return Checks.failure(CODE + "|the evaluation " + before + (long) limit + after, site);
  }
}
