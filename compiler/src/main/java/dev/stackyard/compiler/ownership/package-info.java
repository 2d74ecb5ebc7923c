/**
 * Turns lists, which are values, into arrays that are written in place. It adds the copies that
 * this needs, and reuses arrays where it can.
 *
 * <p>A list is copied only where it is changed while its old value is still needed, as a constant
 * and a Java caller's array always are. A variable that holds a row gets a copy if the matrix is
 * written meanwhile. A result is built in {@code out} if that has exactly its length. The lists on
 * the way reuse arrays of the thread, of up to 4,096 elements each. Matrices are always allocated.
 */
@NullMarked
package dev.stackyard.compiler.ownership;

import org.jspecify.annotations.NullMarked;
