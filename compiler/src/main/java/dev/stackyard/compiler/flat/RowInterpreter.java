package dev.stackyard.compiler.flat;

import dev.stackyard.compiler.ir.Operation;

/** The first tier: it runs flat code for one row, and costs nothing to load. */
public final class RowInterpreter {
  /** Flat code calls no host function, so a thread never evaluates two formulas at once. */
  private static final ThreadLocal<double[]> SLOTS = new ThreadLocal<>();

  private RowInterpreter() {}

  /** Returns this thread's slots, whose first are for the caller to fill with the arguments. */
  public static double[] slotsFor(FlatCode code) {
    double[] slots = SLOTS.get();
    if (slots == null || slots.length < code.slots()) {
      slots = new double[Math.max(64, code.slots())];
      SLOTS.set(slots);
    }
    return slots;
  }

  public static double run(FlatCode code, double[] slots) {
    System.arraycopy(code.constants, 0, slots, code.parameters, code.constants.length);
    Operation[] operations = code.operations;
    int[] operands = code.operands;
    int next = code.firstResult();
    for (int step = 0, at = 0; step < operations.length; step++, at += FlatCode.WIDTH) {
      Operation operation = operations[step];
      double a = slots[operands[at]];
      double b = slots[operands[at + 1]];
      double result;
      // Calling a kernel would cost more than these operations do.
      if (operation == Operation.MULTIPLY) {
        result = a * b;
      } else if (operation == Operation.ADD) {
        result = a + b;
      } else if (operation == Operation.SUBTRACT) {
        result = a - b;
      } else if (operation == Operation.DIVIDE) {
        result = a / b;
      } else {
        result = Kernels.of(operation, 0).apply(a, b, slots[operands[at + 2]]);
      }
      slots[next++] = result;
    }
    return slots[code.result];
  }
}
