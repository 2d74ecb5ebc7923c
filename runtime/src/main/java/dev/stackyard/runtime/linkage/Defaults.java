package dev.stackyard.runtime.linkage;

import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.state.Labels;
import dev.stackyard.runtime.state.State;

/** Inputs, such as e, that have a value of their own unless they are given another. */
public final class Defaults {
  private Defaults() {}

  public static double inputOr(Machine machine, double fallback, String name) {
    State state = State.of(machine);
    if (state.inputs.has(name) || state.liveInputs == null) {
      return state.inputs.get(name, fallback);
    }
    return Labels.asNumber(state.liveInputs.apply(name).orElse(fallback));
  }
}
