package dev.stackyard.compiler.supertypes;

/** One operation, for one row and for a block of rows. All formulas share it, so it is warm. */
public abstract class Kernel {
  protected Kernel() {}

  /** Ignores the operands that it has no use for. */
  public abstract double apply(double a, double b, double c);

  /**
   * Computes the given number of rows. The output array aliases no other. An array that holds no
   * operand is scratch space.
   *
   * @param constants the operands that are the same in every row, each in its place
   */
  public abstract void run(
      double[] out, double[] a, double[] b, double[] c, double[] constants, int rows);
}
