package dev.stackyard.compiler.flat;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.supertypes.ColumnKernel;
import dev.stackyard.compiler.supertypes.Kernel;
import dev.stackyard.runtime.services.Lanes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** Runs flat code over columns: a block of rows at a time, and within it one kernel at a time. */
public final class BlockInterpreter extends ColumnKernel {

  /** The first two buffers are dummies for the operands that a step lacks. */
  private static final int SPARES = 2;

  private final FlatCode code;
  private final List<Step> steps = new ArrayList<>();

  /** For each slot, its buffer once it has one. */
  private final int[] bufferOf;

  private final Deque<Integer> free = new ArrayDeque<>();
  private int buffers = SPARES;

  /** One pass over a block. */
  private interface Step {
    void run(double[][] buffers, double[][] columns, int from, int rows);
  }

  private record Load(int buffer, int column) implements Step {
    @Override
    public void run(double[][] buffers, double[][] columns, int from, int rows) {
      System.arraycopy(columns[column], from, buffers[buffer], 0, rows);
    }
  }

  private record Fill(int buffer, double value) implements Step {
    @Override
    public void run(double[][] buffers, double[][] columns, int from, int rows) {
      Arrays.fill(buffers[buffer], 0, rows, value);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Compute(Kernel kernel, int out, int a, int b, int c, double[] constants)
      implements Step {
    @Override
    public void run(double[][] buffers, double[][] columns, int from, int rows) {
      kernel.run(buffers[out], buffers[a], buffers[b], buffers[c], constants, rows);
    }
  }

  public BlockInterpreter(FlatCode code) {
    this.code = code;
    this.bufferOf = new int[code.slots()];
    int[] lastUse = new int[code.slots()];
    for (int step = 0; step < code.operations.length; step++) {
      for (int i = 0; i < code.operations[step].arity(); i++) {
        lastUse[code.operands[FlatCode.WIDTH * step + i]] = step;
      }
    }
    lastUse[code.result] = code.operations.length;
    for (int step = 0; step < code.operations.length; step++) {
      plan(step, lastUse);
    }
    if (!code.isConstant(code.result)) {
      load(code.result);
    }
  }

  @Override
  public void run(double[] out, double[][] columns, int from, int to) {
    if (code.isConstant(code.result)) {
      Arrays.fill(out, from, to, code.constants[code.result - code.parameters]);
      return;
    }
    double[][] own = Lanes.buffers(buffers);
    for (int start = from, rows; start < to; start += rows) {
      rows = Math.min(Lanes.ROWS, to - start);
      for (int i = 0; i < steps.size(); i++) {
        steps.get(i).run(own, columns, start, rows);
      }
      System.arraycopy(own[bufferOf[code.result]], 0, out, start, rows);
    }
  }

  private void plan(int step, int[] lastUse) {
    Operation operation = code.operations[step];
    int[] arrays = {0, 0, 1};
    double[] constants = new double[FlatCode.WIDTH];
    int constantMask = 0;
    int last = code.operands[FlatCode.WIDTH * step + operation.arity() - 1];
    boolean isSimd =
        code.mayApproximate(step)
            && operation.gainsFromKernel(
                code.isConstant(last) ? code.constants[last - code.parameters] : Double.NaN);
    for (int i = 0; i < operation.arity(); i++) {
      int slot = code.operands[FlatCode.WIDTH * step + i];
      // A SIMD kernel takes all of its operands from buffers.
      if (code.isConstant(slot) && !isSimd) {
        constants[i] = code.constants[slot - code.parameters];
        constantMask |= 1 << i;
      } else {
        arrays[i] = load(slot);
      }
    }

    int out = take(code.firstResult() + step);
    steps.add(
        new Compute(
            isSimd ? Kernels.simd(operation) : Kernels.of(operation, constantMask),
            out,
            arrays[0],
            arrays[1],
            arrays[2],
            constants));
    for (int i = 0; i < operation.arity(); i++) {
      int slot = code.operands[FlatCode.WIDTH * step + i];
      if (lastUse[slot] == step && bufferOf[slot] != 0) {
        free.push(bufferOf[slot]);
        bufferOf[slot] = 0;
      }
    }
  }

  /** A column is copied in when it is first needed, since only loops from row 0 are vectorised. */
  private int load(int slot) {
    if (bufferOf[slot] == 0) {
      steps.add(
          code.isConstant(slot)
              ? new Fill(take(slot), code.constants[slot - code.parameters])
              : new Load(take(slot), slot));
    }
    return bufferOf[slot];
  }

  private int take(int slot) {
    bufferOf[slot] = free.isEmpty() ? buffers++ : free.pop();
    return bufferOf[slot];
  }
}
