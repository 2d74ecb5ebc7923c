package dev.stackyard.runtime.operations;

/** Sets of small whole numbers, each set held in one double. */
public class Bits {
  protected Bits() {}

  public static double withBit(double set, double bit) {
    return (double) ((long) set | 1L << (int) bit);
  }

  public static double hasBit(double set, double bit) {
    return (double) ((long) set >> (int) bit & 1);
  }
}
