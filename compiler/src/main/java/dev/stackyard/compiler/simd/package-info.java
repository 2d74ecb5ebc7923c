/**
 * Under fast math, runs a loop of sums, products, minima or maxima a block of passes at a time.
 * {@code Tracer} turns the body into a tree of paths, {@code BlockWriter} turns each path into
 * short loops that the JIT vectorises, and {@code Vectorizer} calls them ahead of the scalar loop.
 *
 * <p>A sum keeps 512 partial results, whose order depends on the program alone. If the partial
 * results of a product overflow or underflow, the scalar loop runs instead. Errors, interruption
 * and the final values of variables are those of the scalar loop. A loop that only writes elements
 * which no later pass reads is also run this way without fast math, and keeps every bit.
 *
 * <p>A loop stays scalar if it is too short to gain, or spends most of its time in functions
 * without a kernel. It also does if it both writes elements and keeps a sum, has side effects or
 * calls, leaves early, or must be exact. Its indexes must be the counter plus an offset, and within
 * the list over the whole range. Its body may have 32 paths, and 64 changing values that are live
 * across a condition.
 */
@NullMarked
package dev.stackyard.compiler.simd;

import org.jspecify.annotations.NullMarked;
