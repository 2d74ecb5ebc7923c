package dev.stackyard.compiler.ir;

/** How a counted loop's counter moves. */
public enum LoopDirection {
  /** From the count down to 1. A count of 0 means an endless loop, whose counter stays 0. */
  DOWN,
  /** Upwards in steps of 1. A count below 1, or NaN, means no pass. */
  UP
}
