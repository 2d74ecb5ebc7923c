package dev.stackyard.runtime;

import java.util.OptionalDouble;

/** Named numbers from outside a program. They may be live: each use of an input asks again. */
@FunctionalInterface
public interface Inputs {
  /**
   * Reads an input.
   *
   * @param name the input's name, whose case matters
   * @return its current value, or empty if there is no such input
   */
  OptionalDouble read(String name);
}
