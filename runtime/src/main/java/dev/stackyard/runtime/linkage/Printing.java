package dev.stackyard.runtime.linkage;

import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.state.Display;
import dev.stackyard.runtime.state.State;

/** Inherits today's methods, and keeps those that only old jars call. */
public final class Printing extends dev.stackyard.runtime.services.Printing {
  private Printing() {}

  public static void stack(Machine machine) {
    State state = State.of(machine);
    for (int i = 0; i < state.stack.depth(); i++) {
      state.output.item(Display.adjustable(state, state.stack.get(i)));
    }
    state.output.endLine();
  }
}
