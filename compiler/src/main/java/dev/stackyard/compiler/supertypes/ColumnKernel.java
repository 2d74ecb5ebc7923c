package dev.stackyard.compiler.supertypes;

import java.util.Arrays;

/** The superclass of generated loops over columns. */
public abstract class ColumnKernel {
  protected ColumnKernel() {}

  /** Evaluates the rows from {@code from} up to but not including {@code to}. */
  public abstract void run(double[] out, double[][] columns, int from, int to);

  /** Gathers one row, for a formula with too many parameters to take them one by one. */
  protected final double[] row(double[][] columns, int index) {
    double[] row = new double[columns.length];
    Arrays.setAll(row, column -> columns[column][index]);
    return row;
  }
}
