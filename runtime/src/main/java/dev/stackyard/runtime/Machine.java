package dev.stackyard.runtime;

import dev.stackyard.runtime.state.Labels;
import dev.stackyard.runtime.state.Stateful;
import java.util.NoSuchElementException;
import java.util.SplittableRandom;

/**
 * One calculator's state: its stack, variables, settings, inputs and output.
 *
 * <p>Machines share nothing, so any number can run side by side, each on one thread at a time.
 * After an {@link EvaluationException} a machine is still usable, but its stack and variables may
 * hold only part of the failed run's work.
 */
@SuppressWarnings("exports") // The superclass has no public members.
public final class Machine extends Stateful {
  /** Makes an empty machine that prints to {@code System.out} and warns on {@code System.err}. */
  public Machine() {}

  /**
   * Pushes numbers, the first one deepest.
   *
   * @param values the numbers
   * @return this machine
   */
  public Machine push(double... values) {
    for (double value : values) {
      state.stack.push(Labels.asNumber(value));
    }
    return this;
  }

  /**
   * Removes the top of the stack.
   *
   * @return that value, or NaN if it is an alpha constant
   * @throws NoSuchElementException if the stack is empty
   */
  public double pop() {
    if (depth() == 0) {
      throw new NoSuchElementException("the stack is empty");
    }
    return Labels.asNumber(state.stack.pop());
  }

  /** {@return the number of values on the stack} */
  public int depth() {
    return state.stack.depth();
  }

  /** {@return a copy of the stack, deepest first, with NaN for alpha constants} */
  public double[] stack() {
    double[] values = state.stack.toArray();
    for (int i = 0; i < values.length; i++) {
      values[i] = Labels.asNumber(values[i]);
    }
    return values;
  }

  /**
   * {@return the value that a program left in a variable, or 0}
   *
   * @param name such as {@code a} in rpn, {@code S1} in polish or {@code REM} in talc
   */
  public double variable(String name) {
    return Labels.asNumber(state.variables.get(name, 0));
  }

  /**
   * Stores a number in a variable.
   *
   * @param name the variable
   * @param value its new value
   * @return this machine
   */
  public Machine setVariable(String name, double value) {
    state.variables.set(name, Labels.asNumber(value));
    return this;
  }

  /**
   * Gives an input a fixed value, which shadows any live input of that name.
   *
   * @param name the input
   * @param value its value
   * @return this machine
   */
  public Machine setInput(String name, double value) {
    state.inputs.set(name, Labels.asNumber(value));
    return this;
  }

  /**
   * Connects a source of live inputs.
   *
   * @param inputs asked each time a program uses an input that has no fixed value
   * @return this machine
   */
  public Machine setInputs(Inputs inputs) {
    state.liveInputs = inputs::read;
    return this;
  }

  /**
   * Redirects what programs print.
   *
   * @param output receives lines that end in {@code \n}
   * @return this machine
   */
  public Machine setOutput(Appendable output) {
    state.output.redirect(output);
    return this;
  }

  /**
   * Redirects warnings and timings.
   *
   * @param messages receives lines that end in {@code \n}
   * @return this machine
   */
  public Machine setMessages(Appendable messages) {
    state.messages.redirect(messages);
    return this;
  }

  /**
   * Chooses how numbers are printed.
   *
   * @param full true for decimals that read back as the same double, false for the dialect's format
   * @return this machine
   */
  public Machine setFullPrecision(boolean full) {
    state.fullPrecision = full;
    return this;
  }

  /**
   * Limits the stack, which by default holds a million values.
   *
   * @param limit the most values that a program may keep on it
   * @return this machine
   */
  public Machine setStackLimit(int limit) {
    if (limit < 1) {
      throw new IllegalArgumentException("the stack limit must be at least 1, not " + limit);
    }
    state.stackLimit = limit;
    return this;
  }

  /**
   * Makes random numbers repeatable.
   *
   * @param seed the same seed gives the same numbers
   * @return this machine
   */
  public Machine setSeed(long seed) {
    state.random = new SplittableRandom(seed);
    return this;
  }
}
