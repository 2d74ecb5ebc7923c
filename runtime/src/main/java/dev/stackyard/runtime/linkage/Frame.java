package dev.stackyard.runtime.linkage;

import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.services.Pool;
import dev.stackyard.runtime.solvers.RootSearch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Working memory for one call, with the solvers and derivatives that the first release kept in it.
 */
public final class Frame {
  private static final Pool.PerThread<Frame> POOLS = new Pool.PerThread<>();

  private final Pool<Frame> pool;

  /** Variables that a program reaches by index: at most one for each letter. */
  private final double[] elements = new double[26];

  private final List<RootSearch> solvers = new ArrayList<>(0);
  private final List<Derivative> derivatives = new ArrayList<>(0);
  private int activeSolvers;
  private int activeDerivatives;
  private double[] slots = {};
  private @Nullable Machine machine;

  private Frame(Pool<Frame> pool) {
    this.pool = pool;
  }

  /** Returns a frame with at least {@code slotCount} slots, whose contents are arbitrary. */
  public static Frame borrow(int slotCount) {
    Pool<Frame> pool = POOLS.ofThisThread();
    Frame spare = pool.take();
    Frame frame = spare != null ? spare : new Frame(pool);
    if (frame.slots.length < slotCount) {
      frame.slots = new double[slotCount];
    }
    return frame;
  }

  public void release() {
    pool.give(this);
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
      frame.solvers.add(new RootSearch());
    }
    frame.solvers.get(frame.activeSolvers++).startFrom(guess);
  }

  /** Returns the point at which the innermost solver wants the function's value. */
  public static double solvePoint(Frame frame) {
    return frame.solvers.get(frame.activeSolvers - 1).point();
  }

  /** Hands over that value, and returns 1 if the solver has finished. */
  public static double solveStep(Frame frame, double value) {
    return frame.solvers.get(frame.activeSolvers - 1).accept(value, Double.NaN) ? 1 : 0;
  }

  public static double endSolve(Frame frame, String site) {
    double root = frame.solvers.get(--frame.activeSolvers).result();
    Checks.trap(
        Double.isNaN(root) ? 1 : 0, "NO ROOT|no root found; try another starting value", site);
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
