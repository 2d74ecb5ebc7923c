package dev.stackyard.runtime.linkage;

import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.state.Display;
import dev.stackyard.runtime.state.State;

/** Printing that can take seconds, and so polls for interruption as it goes. */
public final class LongOutput {
  private LongOutput() {}

  public static void stack(Machine machine, String site) {
    State state = State.of(machine);
    for (int i = 0; i < state.stack.depth(); i++) {
      state.output.item(Display.adjustable(state, state.stack.get(i)));
      Checks.poll(site);
    }
    state.output.endLine();
  }
}
