package dev.stackyard.runtime.state;

/** Lets the runtime reach a machine's state without making that state part of the machine's API. */
public abstract class Stateful {
  protected final State state = new State();

  protected Stateful() {}
}
