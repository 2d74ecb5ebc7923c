/**
 * Computes whole numbers as ints and longs, with the bits that doubles would give. What cannot be
 * proved is guarded. Code whose guard fails gives up, and its work is done again on doubles.
 *
 * <p>The guesses are that a parameter or an element which feeds a remainder or a bit function is
 * whole and not negative, that one which feeds an index is whole and at most 2^28, as the lengths
 * of lists are, and that no sum or product reaches 2^53. Code cannot start again after an effect or
 * within a recursion. There, only what is known at the start of each loop is guarded.
 */
@NullMarked
package dev.stackyard.compiler.integers;

import org.jspecify.annotations.NullMarked;
