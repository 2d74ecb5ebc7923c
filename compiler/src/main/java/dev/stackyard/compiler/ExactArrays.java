package dev.stackyard.compiler;

import dev.stackyard.compiler.ir.HostFunction;
import dev.stackyard.runtime.services.Pool;
import java.util.function.ToDoubleFunction;

/** Hands a host function an array of just the call's length, which each thread keeps for reuse. */
final class ExactArrays implements HostFunction.OnArray {
  private final ToDoubleFunction<double[]> function;
  private final int length;

  /** More than one is needed only if the function, directly or not, calls itself. */
  private final Pool.PerThread<double[]> spares = new Pool.PerThread<>();

  ExactArrays(ToDoubleFunction<double[]> function, int length) {
    this.function = function;
    this.length = length;
  }

  @Override
  public double applyAsDouble(double[] slots) {
    Pool<double[]> arrays = spares.ofThisThread();
    double[] spare = arrays.take();
    double[] arguments = spare != null ? spare : new double[length];
    System.arraycopy(slots, 0, arguments, 0, length);
    double result = function.applyAsDouble(arguments);
    arrays.give(arguments);
    return result;
  }
}
