package dev.stackyard.runtime.services;

import dev.stackyard.runtime.Machine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Working memory for one call, for whatever does not fit into JVM locals. Frames come from a {@link
 * Pool}.
 */
public final class Frame {
  private static final Pool.PerThread<Frame> POOLS = new Pool.PerThread<>();

  private final Pool<Frame> pool;

  /** Variables that a program reaches by index: at most one for each letter. */
  private final double[] elements = new double[26];

  private double[] slots = {};
  private double[][][] listsByLength = {};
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

  /**
   * Returns an array of exactly this length. The ordinal distinguishes it from others of that
   * length.
   */
  public double[] list(int length, int ordinal) {
    boolean exists = length < listsByLength.length && ordinal < listsByLength[length].length;
    return exists ? listsByLength[length][ordinal] : addList(length, ordinal);
  }

  private double[] addList(int length, int ordinal) {
    int known = listsByLength.length;
    if (length >= known) {
      listsByLength = Arrays.copyOf(listsByLength, length + 1);
      Arrays.fill(listsByLength, known, length + 1, new double[0][]);
    }
    double[][] lists = Arrays.copyOf(listsByLength[length], ordinal + 1);
    for (int i = listsByLength[length].length; i <= ordinal; i++) {
      lists[i] = new double[length];
    }
    listsByLength[length] = lists;
    return lists[ordinal];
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
}
