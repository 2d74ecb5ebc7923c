package dev.stackyard.compiler.link;

/** One operation, for one row and for a block of rows. All formulas share it, so it is warm. */
public abstract class Kernel {
  protected Kernel() {}

  /** Ignores the operands that it has no use for. */
  public abstract double apply(double a, double b, double c);

  /**
   * Works out the first so many rows. The output is none of the other arrays, and an array that is
   * no operand is the kernel's to scribble on.
   *
   * @param constants the operands that are the same in every row, each in its place
   */
  public abstract void run(
      double[] out, double[] a, double[] b, double[] c, double[] constants, int rows);
}
