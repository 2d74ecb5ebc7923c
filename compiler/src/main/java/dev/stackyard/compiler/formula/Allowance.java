package dev.stackyard.compiler.formula;

import java.util.function.LongSupplier;

/**
 * A token bucket that limits the time spent on classes for formulas that may never become hot. It
 * holds a thousand small formulas, and refills at about 1% of a core.
 */
final class Allowance {
  /** A small class takes about 0.1 ms to generate and load, which is 1% of this. */
  private static final long NANOS_PER_TOKEN = 10_000_000;

  private static final long CAPACITY_NANOS = 1_000 * NANOS_PER_TOKEN;
  private static final int INSTRUCTIONS_PER_TOKEN = 200;

  private final LongSupplier nanoClock;

  /** The time at which the bucket will be full again. */
  private long fullAt;

  Allowance(LongSupplier nanoClock) {
    this.nanoClock = nanoClock;
    this.fullAt = nanoClock.getAsLong();
  }

  /** Pays for a formula unless the bucket is empty. A large formula may overdraw it. */
  synchronized boolean take(int instructions) {
    long now = nanoClock.getAsLong();
    long debt = Math.max(0, fullAt - now);
    if (debt >= CAPACITY_NANOS) {
      return false;
    }
    fullAt = now + debt + (1 + instructions / INSTRUCTIONS_PER_TOKEN) * NANOS_PER_TOKEN;
    return true;
  }
}
