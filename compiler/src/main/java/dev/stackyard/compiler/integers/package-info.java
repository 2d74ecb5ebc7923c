/**
 * Computes whole numbers as ints and longs, with the bits that doubles would give. What cannot be
 * proved is guarded. Code whose guard fails gives up, and its work is done again on doubles.
 */
@NullMarked
package dev.stackyard.compiler.integers;

import org.jspecify.annotations.NullMarked;
