package dev.stackyard.runtime.services;

import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.state.State;

/** Tells whether a loop may run without asking the machine in each pass. Each returns 1 or 0. */
public final class Guards {
  private Guards() {}

  /** Whether an input has a fixed value, so that no live source is asked for it. */
  public static double isFixed(Machine machine, String name) {
    return State.of(machine).inputs.has(name) ? 1 : 0;
  }

  /** The same, for an input that falls back on a constant. */
  public static double isFixedOrDefault(Machine machine, String name) {
    return State.of(machine).liveInputs == null ? 1 : isFixed(machine, name);
  }

  /** Whether {@link Stacks#fit} would pass. */
  public static double hasRoom(Machine machine, double held) {
    State state = State.of(machine);
    return state.stack.depth() <= state.stackLimit - (int) held ? 1 : 0;
  }
}
