package dev.stackyard.runtime;

import java.util.List;
import java.util.Map;

/**
 * A compiled function from numbers to one number. It never changes, so threads can share it, and
 * {@code eval} makes no garbage.
 *
 * <p>Every method throws {@link IllegalArgumentException} unless it gets one argument for each of
 * the {@link #parameters()}, and {@link EvaluationException} if the formula fails. Only the
 * compiler implements this interface.
 */
public interface Formula {
  /** {@return the names of the arguments, in order} */
  List<String> parameters();

  /** {@return the value of a formula without parameters} */
  double eval();

  /**
   * {@return the value for one argument}
   *
   * @param a the argument
   */
  double eval(double a);

  /**
   * {@return the value for two arguments}
   *
   * @param a the first argument
   * @param b the second argument
   */
  double eval(double a, double b);

  /**
   * {@return the value for three arguments}
   *
   * @param a the first argument
   * @param b the second argument
   * @param c the third argument
   */
  double eval(double a, double b, double c);

  /**
   * {@return the value for four arguments}
   *
   * @param a the first argument
   * @param b the second argument
   * @param c the third argument
   * @param d the fourth argument
   */
  double eval(double a, double b, double c, double d);

  /**
   * {@return the value for five arguments}
   *
   * @param a the first argument
   * @param b the second argument
   * @param c the third argument
   * @param d the fourth argument
   * @param e the fifth argument
   */
  double eval(double a, double b, double c, double d, double e);

  /**
   * {@return the value for six arguments}
   *
   * @param a the first argument
   * @param b the second argument
   * @param c the third argument
   * @param d the fourth argument
   * @param e the fifth argument
   * @param f the sixth argument
   */
  double eval(double a, double b, double c, double d, double e, double f);

  /**
   * {@return the value for any number of arguments}
   *
   * @param arguments one for each parameter
   */
  double eval(double... arguments);

  /**
   * {@return the value for arguments that are given by name}
   *
   * @param arguments has a value for each parameter, and may have others
   */
  default double eval(Map<String, ? extends Number> arguments) {
    List<String> names = parameters();
    double[] values = new double[names.size()];
    for (int i = 0; i < values.length; i++) {
      Number value = arguments.get(names.get(i));
      if (value == null) {
        throw new IllegalArgumentException(
            "no value for '" + names.get(i) + "'; the formula takes " + names);
      }
      values[i] = value.doubleValue();
    }
    return eval(values);
  }

  /**
   * {@return the exact derivative by one parameter, as a formula with the same parameters} It
   * throws the compiler's {@code CompileException} if a host function depends on that parameter.
   *
   * @param parameter its name
   */
  Formula derivative(String parameter);

  /**
   * Computes the value and every partial derivative. It throws as {@link #derivative} does.
   *
   * @param at the arguments
   * @param slopes receives the derivative by each parameter; it may be {@code at}
   * @return the value
   */
  double gradient(double[] at, double[] slopes);

  /**
   * Evaluates every row on this thread, with SIMD instructions where it can. Each has the very bits
   * that {@code eval} gives, unless the formula was compiled with fast math.
   *
   * @param out receives the results; it may be one of the columns
   * @param columns one for each parameter, each as long as {@code out}
   */
  void evalColumns(double[] out, double[]... columns);

  /**
   * Does the work of {@link #evalColumns} on all cores. It starts threads only if the job lasts
   * long enough to gain from them.
   *
   * @param out receives the results; it may be one of the columns
   * @param columns one for each parameter, each as long as {@code out}
   */
  void evalColumnsParallel(double[] out, double[]... columns);
}
