package dev.stackyard.runtime.services;

import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.state.State;
import dev.stackyard.runtime.state.ValueStack;

/** The machine's own stack, for the places where compiled code cannot know its depth. */
public class Stacks {
  private static final String UNDERFLOW = "STK UNFL|STK UNFL: too few values on the stack";

  protected Stacks() {}

  public static void push(Machine machine, double value) {
    State.of(machine).stack.push(value);
  }

  /**
   * Grows the stack's array for a loop that pushes {@code growth} values in each pass. 0 passes
   * means an endless loop. The loop can then use {@link #pushReserved}, and with no call left in it
   * the JIT keeps the stack in registers.
   */
  public static void expect(Machine machine, double passes, double growth) {
    State state = State.of(machine);
    double wanted = passes == 0 ? state.stackLimit : state.stack.depth() + passes * growth;
    state.stack.ensureCapacity((long) (Math.min(wanted, state.stackLimit) + growth));
  }

  public static void pushReserved(Machine machine, double value) {
    State.of(machine).stack.pushReserved(value);
  }

  public static double pop(Machine machine, String site) {
    ValueStack stack = State.of(machine).stack;
    if (stack.depth() <= 0) {
      throw Checks.failure(UNDERFLOW, site);
    }
    return stack.pop();
  }

  public static double depth(Machine machine) {
    return State.of(machine).stack.depth();
  }

  public static void clear(Machine machine) {
    State.of(machine).stack.clear();
  }

  /**
   * Fails unless the stack, with {@code held} more values in locals, is within the machine's limit.
   */
  public static void fit(Machine machine, double held, String site) {
    State state = State.of(machine);
    if (state.stack.depth() > state.stackLimit - (int) held) {
      throw overflow("the stack is at its limit of " + state.stackLimit + " values", site);
    }
  }

  /** Fails unless the stack fits into what is left of vintage memory. */
  public static void fitMemory(Machine machine, double capacity, String site) {
    if (usedCells(State.of(machine)) > capacity) {
      throw overflow("the stack has outgrown its " + (int) capacity + " cells", site);
    }
  }

  /** Sets how many cells of vintage polish's memory are permanently in use. */
  public static void reserve(Machine machine, double cells, double capacity, String site) {
    State.of(machine).reservedCells = (int) cells;
    checkMemory(State.of(machine), capacity, site);
  }

  /** Allocates cells of vintage polish's memory for one call. A negative count frees them. */
  public static void borrow(Machine machine, double cells, double capacity, String site) {
    State.of(machine).callCells += (int) cells;
    checkMemory(State.of(machine), capacity, site);
  }

  /** Counts a call, and fails if {@code limit} counted calls are already running. */
  public static void enter(Machine machine, double limit, String site) {
    if (State.of(machine).nesting++ >= limit) {
      throw Checks.failure("RECURSION OVFL|RECURSION OVFL: calls nest more than ten deep", site);
    }
  }

  public static void leave(Machine machine) {
    State.of(machine).nesting--;
  }

  private static int usedCells(State state) {
    return state.stack.depth() + state.reservedCells + state.callCells;
  }

  private static void checkMemory(State state, double capacity, String site) {
    if (usedCells(state) > capacity) {
      throw Checks.failure(
          "MEM OVFL|MEM OVFL: macros, pads and stack need over " + (int) capacity + " cells", site);
    }
  }

  private static EvaluationException overflow(String reason, String site) {
    return Checks.failure("STK OVFL|STK OVFL: " + reason, site);
  }
}
