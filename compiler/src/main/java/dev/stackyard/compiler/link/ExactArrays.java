package dev.stackyard.compiler.link;

import dev.stackyard.compiler.ir.HostFunction;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.ToDoubleFunction;

/** Hands a host function an array of just the call's length, which each thread keeps for reuse. */
public final class ExactArrays implements HostFunction.OnArray {
  private final ToDoubleFunction<double[]> function;
  private final int length;

  /** More than one is needed only if the function, directly or not, calls itself. */
  private final ThreadLocal<Deque<double[]>> spare = ThreadLocal.withInitial(ArrayDeque::new);

  public ExactArrays(ToDoubleFunction<double[]> function, int length) {
    this.function = function;
    this.length = length;
  }

  @Override
  public double applyAsDouble(double[] slots) {
    Deque<double[]> arrays = spare.get();
    double[] arguments = arrays.isEmpty() ? new double[length] : arrays.pop();
    System.arraycopy(slots, 0, arguments, 0, length);
    double result = function.applyAsDouble(arguments);
    arrays.push(arguments);
    return result;
  }
}
