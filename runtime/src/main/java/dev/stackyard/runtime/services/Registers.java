package dev.stackyard.runtime.services;

import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.state.Labels;
import dev.stackyard.runtime.state.Settings;
import dev.stackyard.runtime.state.State;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/** A machine's variables, inputs and settings. */
public class Registers {
  protected Registers() {}

  /** Starts a run, dropping whatever a failed one left half done. */
  public static void begin(Machine machine) {
    State state = State.of(machine);
    state.output.endOpenLine();
    state.nesting = 0;
    state.callCells = 0;
  }

  public static double load(Machine machine, String name) {
    return State.of(machine).variables.get(name, 0);
  }

  /** Loads a variable that starts at the input of its name, if there is one. */
  public static double loadOrInput(Machine machine, String name) {
    State state = State.of(machine);
    double start = state.inputs.get(name, 0);
    if (!state.variables.has(name) && !state.inputs.has(name)) {
      start = Labels.asNumber(live(state, name).orElse(0));
    }
    return state.variables.get(name, start);
  }

  public static void store(Machine machine, double value, String name) {
    State.of(machine).variables.set(name, value);
  }

  /** Reads an input, or fails with a message that ends in the given advice. */
  public static double input(Machine machine, String name, String advice, String site) {
    State state = State.of(machine);
    if (state.inputs.has(name)) {
      return state.inputs.get(name, 0);
    }
    OptionalDouble reading = live(state, name);
    if (reading.isEmpty()) {
      throw Checks.failure("NO INPUT|the input '" + name + "' has no value; " + advice, site);
    }
    return Labels.asNumber(reading.getAsDouble());
  }

  public static void bindInput(Machine machine, double value, String name) {
    machine.setInput(name, value);
  }

  public static double label(Machine machine, String text) {
    return State.of(machine).labels.encode(text);
  }

  public static double random(Machine machine) {
    State state = State.of(machine);
    if (state.random == null) {
      state.random = new SplittableRandom();
    }
    return state.random.nextDouble();
  }

  public static double degrees(Machine machine) {
    return State.of(machine).settings.degrees ? 1 : 0;
  }

  public static void setDegrees(Machine machine, double on) {
    State.of(machine).settings.degrees = on != 0;
  }

  public static void setScientific(Machine machine, double on) {
    State.of(machine).settings.scientific = on != 0;
  }

  public static void setSilent(Machine machine, double on) {
    State.of(machine).settings.silent = on != 0;
  }

  public static void setTimed(Machine machine, double on) {
    State.of(machine).settings.timed = on != 0;
  }

  public static void setInteractive(Machine machine, double on) {
    State.of(machine).settings.interactive = on != 0;
  }

  public static void setDecimals(Machine machine, double count, String site) {
    if (!(count >= 0 && count < Settings.MAX_DECIMALS + 1)) {
      throw Checks.failure("BAD DECIMALS|the number of decimals must be from 0 to 17", site);
    }
    State.of(machine).settings.decimals = (int) count;
  }

  public static void startTimer(Machine machine) {
    State.of(machine).startedAt = System.nanoTime();
  }

  private static OptionalDouble live(State state, String name) {
    return state.liveInputs == null ? OptionalDouble.empty() : state.liveInputs.apply(name);
  }

  /** Reads an input, such as e, that has a value of its own unless it is given another. */
  public static double inputOr(Machine machine, double fallback, String name) {
    State state = State.of(machine);
    if (state.inputs.has(name) || state.liveInputs == null) {
      return state.inputs.get(name, fallback);
    }
    return Labels.asNumber(state.liveInputs.apply(name).orElse(fallback));
  }
}
