package dev.stackyard.runtime.linkage;

import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.numeric.Derivative;
import dev.stackyard.runtime.numeric.Solver;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Working memory for one call, for whatever does not fit into JVM locals. Each thread keeps its
 * frames for reuse, so calls allocate nothing. A frame that an exception strands is just garbage.
 */
public final class Frame {
  private static final ThreadLocal<Frame> FREE_LIST = new ThreadLocal<>();

  private final Frame listHead;

  /** Variables that a program reaches by index: at most one for each letter. */
  private final double[] elements = new double[26];

  private final List<Solver> solvers = new ArrayList<>(0);
  private final List<Derivative> derivatives = new ArrayList<>(0);
  private int activeSolvers;
  private int activeDerivatives;
  private double[] slots = {};
  private @Nullable Machine machine;
  private @Nullable Frame nextFree;

  private Frame(@Nullable Frame listHead) {
    this.listHead = listHead == null ? this : listHead;
  }

  /** Returns a frame with at least so many slots, whose contents are arbitrary. */
  public static Frame borrow(int slotCount) {
    Frame head = FREE_LIST.get();
    if (head == null) {
      head = new Frame(null);
      FREE_LIST.set(head);
    }
    Frame frame = head.nextFree == null ? new Frame(head) : head.nextFree;
    head.nextFree = frame.nextFree;
    if (frame.slots.length < slotCount) {
      frame.slots = new double[slotCount];
    }
    return frame;
  }

  public void release() {
    nextFree = listHead.nextFree;
    listHead.nextFree = this;
  }

  public double[] slots() {
    return slots;
  }

  /** Returns a machine with an empty stack, for a formula whose stack has no fixed depth. */
  public Machine machine() {
    if (machine == null) {
      machine = new Machine();
    }
    Stacks.clear(machine);
    return machine;
  }

  public static double element(Frame frame, double index) {
    return frame.elements[(int) index];
  }

  public static void setElement(Frame frame, double value, double index) {
    frame.elements[(int) index] = value;
  }

  public static void beginSolve(Frame frame, double guess) {
    if (frame.activeSolvers == frame.solvers.size()) {
      frame.solvers.add(new Solver());
    }
    frame.solvers.get(frame.activeSolvers++).start(guess);
  }

  /** Returns the point at which the innermost solver wants the function's value. */
  public static double solvePoint(Frame frame) {
    return frame.solvers.get(frame.activeSolvers - 1).point();
  }

  /** Hands over that value, and returns 1 if the solver has finished. */
  public static double solveStep(Frame frame, double value) {
    return frame.solvers.get(frame.activeSolvers - 1).accept(value) ? 1 : 0;
  }

  public static double endSolve(Frame frame, String site) {
    double root = frame.solvers.get(--frame.activeSolvers).root();
    if (Double.isNaN(root)) {
      throw Checks.failure("NO ROOT|no root found; try another starting value", site);
    }
    return root;
  }

  /** Starts on a derivative from the right if {@code side} is 1, or from the left if it is -1. */
  public static void beginDerivative(Frame frame, double at, double side) {
    if (frame.activeDerivatives == frame.derivatives.size()) {
      frame.derivatives.add(new Derivative());
    }
    frame.derivatives.get(frame.activeDerivatives++).start(at, side);
  }

  public static double derivativePoint(Frame frame) {
    return frame.derivatives.get(frame.activeDerivatives - 1).point();
  }

  public static double derivativeStep(Frame frame, double value) {
    return frame.derivatives.get(frame.activeDerivatives - 1).accept(value) ? 1 : 0;
  }

  public static double endDerivative(Frame frame) {
    return frame.derivatives.get(--frame.activeDerivatives).slope();
  }
}
