package dev.stackyard.compiler.flat;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.link.Kernel;
import dev.stackyard.runtime.linkage.Maths;
import org.jspecify.annotations.Nullable;

/**
 * Fast math's kernels, within 4 ulp. Each is a few short loops without tables or branches, which
 * the JIT vectorises, and one plain loop for the bits and for arguments outside the common range.
 */
final class SimdMaths {
  /** Adding this rounds to a whole number and leaves it in the low bits. */
  static final double ROUNDER = 0x1.8p52;

  private static final boolean FUSED = Maths.multiplyAdd(1 + 0x1p-30, 1 - 0x1p-30, -1) != 0;

  private SimdMaths() {}

  static @Nullable Kernel kernel(Operation operation) {
    return !FUSED
        ? null
        : switch (operation) {
          case SIN -> SimdSine.SIN;
          case COS -> SimdSine.COS;
          case EXP -> SimdExponential.EXP;
          case LN -> SimdLogarithm.LN;
          case TANH -> SimdTanh.TANH;
          case ASIN -> SimdAngle.ASIN;
          case ACOS -> SimdAngle.ACOS;
          case ATAN2 -> SimdAngle.ATAN2;
          default -> null;
        };
  }
}
