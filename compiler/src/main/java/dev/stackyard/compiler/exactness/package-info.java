/**
 * Finds the values whose rounding fast math must leave alone, because their last bit can decide an
 * index, a count or a remainder. {@code ExactUses} names those uses, {@code DataFlow} records what
 * feeds them, and {@code Exactness} carries the answer from one routine to another.
 *
 * <p>A value is followed through variables, lists, conditions, calls and the files of one program.
 * A large definition is compiled once, so if one call needs its result exact, all calls get it
 * exact.
 */
@NullMarked
package dev.stackyard.compiler.exactness;

import org.jspecify.annotations.NullMarked;
