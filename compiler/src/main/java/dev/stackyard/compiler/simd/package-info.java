/**
 * Under fast math, runs a loop of sums, products, minima or maxima a block of passes at a time.
 * {@code Tracer} turns the body into a tree of paths, {@code BlockWriter} turns each path into
 * short loops that the JIT vectorises, and {@code Vectorizer} calls them ahead of the scalar loop.
 */
@NullMarked
package dev.stackyard.compiler.simd;

import org.jspecify.annotations.NullMarked;
