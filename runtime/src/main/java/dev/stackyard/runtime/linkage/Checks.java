package dev.stackyard.runtime.linkage;

/** Inherits today's methods, and keeps those that only old jars call. */
public final class Checks extends dev.stackyard.runtime.services.Checks {
  private Checks() {}

  /** Returns how many of a loop's remaining passes run before the next poll; 0 means endless. */
  public static int passes(double remaining, int most) {
    return remaining > 0 && remaining < most ? (int) remaining : most;
  }
}
