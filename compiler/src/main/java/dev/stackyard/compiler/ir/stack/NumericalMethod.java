package dev.stackyard.compiler.ir.stack;

import dev.stackyard.compiler.ir.Service;

/** The numerical methods. Each samples a function of a variable, and gives NaN if it fails. */
public enum NumericalMethod {
  /** Takes a guess. */
  ROOT(Service.BEGIN_ROOT, 1),
  /** Takes two bounds. */
  ROOT_BETWEEN(Service.BEGIN_ROOT_BETWEEN, 1),
  INTEGRAL(Service.BEGIN_INTEGRAL, 1),
  /** Estimates a one-sided derivative. Takes the point, and 1 or -1 for the side. */
  SAMPLED_SLOPE(Service.BEGIN_SLOPE, 1),
  /** Takes an integral's bounds, and gives 0 unless it finds a jump that moves. */
  JUMP_SEARCH(Service.BEGIN_JUMP_SEARCH, 2);

  private final Service start;
  private final int sampleSize;

  NumericalMethod(Service start, int sampleSize) {
    this.start = start;
    this.sampleSize = sampleSize;
  }

  public Service start() {
    return start;
  }

  /** How many values its function leaves. */
  public int sampleSize() {
    return sampleSize;
  }

  public boolean findsRoot() {
    return this == ROOT || this == ROOT_BETWEEN;
  }
}
