package dev.stackyard.compiler.cli.bench;

import java.util.Arrays;

/** A reason to distrust a measurement. */
public enum Doubt {
  UNSTEADY("its time had not become steady; give it more --time"),
  BUSY("other work on this machine kept it waiting, so its time is too high");

  /** A change between the halves of a measurement that noise would not explain. */
  private static final double DRIFT = 1.15;

  private final String message;

  Doubt(String message) {
    this.message = message;
  }

  public String message() {
    return message;
  }

  /** Whether every iteration of the first half was clearly slower than every one of the second. */
  static boolean isStillFalling(double[] times) {
    int half = times.length / 2;
    return half > 0
        && Arrays.stream(times, 0, half).min().orElseThrow()
            > DRIFT * Arrays.stream(times, half, times.length).max().orElseThrow();
  }
}
