/**
 * Derivatives, and the loops of the numerical methods.
 *
 * <p>A forward derivative rewrites stack IR. Each value that may depend on the variable is
 * <i>active</i>, and gets a {@code Tangent}. {@code DualCode} rewrites instructions, {@code
 * DualOperation} one operation, and {@code DualSolve} a root or an integral. {@code BothSides}
 * settles ties, in runs that {@code Trial} guards. {@code Switches} uses the same rewrite to find
 * where an integrand changes. A gradient runs backwards over value IR, in {@code Adjoints}.
 *
 * <p>A first derivative breaks a tie by the slopes of its two operands. If those are equal too, it
 * takes the operands to stay equal. A side's run may make four times the function's own passes and
 * calls, and 20 million more. Inside a loop or a recursion it gets only 20,000 more passes and 100
 * more levels. It reuses up to about 250,000 results of the function's own calls to the host and to
 * random numbers. Any other such call gives NaN, so that side has no slope. The ties of a body
 * without a fixed stack effect are not examined.
 *
 * <p>An integrand is split at the knots of an interpolation, and where a comparison, an extremum or
 * a rounding switches on operands that are piecewise linear in the variable. That search goes into
 * at most two levels of other integrals and roots.
 */
@NullMarked
package dev.stackyard.compiler.calculus;

import org.jspecify.annotations.NullMarked;
