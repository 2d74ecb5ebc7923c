package dev.stackyard.runtime.linkage;

import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.state.State;

/** Inherits today's methods, and keeps those that only old jars call. */
public final class Stacks extends dev.stackyard.runtime.services.Stacks {
  private Stacks() {}

  /** Counts values held in a caller's locals into the depth, or out of it again. */
  public static void skip(Machine machine, double count) {
    State.of(machine).stack.skip((int) count);
  }
}
