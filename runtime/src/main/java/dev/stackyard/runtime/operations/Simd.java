package dev.stackyard.runtime.operations;

import dev.stackyard.runtime.elementary.Fma;

/**
 * What fast math's kernels share. A kernel is within 4 ulp. It is a few short loops without tables
 * or branches, which the JIT vectorises, and one plain loop for bits and unusual arguments.
 *
 * <p>Every kernel takes four distinct arrays and a number of rows. The first array gets the
 * results, the next one or two hold the operands, and the rest are scratch space.
 */
final class Simd {
  /** Adding this rounds to a whole number and leaves it in the low bits. */
  static final double ROUNDER = 0x1.8p52;

  /** Without a fused multiply-add in hardware, a kernel calls the scalar function for each row. */
  static final boolean IS_FUSED = Fma.IN_HARDWARE;

  private Simd() {}
}
