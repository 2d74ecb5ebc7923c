/**
 * Roots, integrals and sampled derivatives. Each method asks for a function's values one by one.
 *
 * <p>An integral is adaptive, with a 21-point Gauss-Kronrod rule. Its estimated error is below
 * 1e-10 of the integral, or 1e-7 where rounding or roughness stops progress, or 1e-14 of the
 * integral of |f| where parts cancel. A result below 1e-15 of that is 0. It gives up after 10,000
 * further pieces, and where a tail drops to 0 so far out that overflow is the likely cause. If
 * every sample is 0, {@code ScaleSearch} probes about 1,500 points at distances from 1e-36 to 1e36,
 * in each half of the line by itself.
 *
 * <p>A search from a guess first tries Newton's method on the exact derivative, and accepts its
 * result only if convergence is quadratic. Otherwise it follows the slope, looks further and
 * further out, and narrows any change of sign or dip that it meets.
 *
 * <p>A bound counts as the root if only rounding keeps it from being one, or if the values beside
 * it grow as a power of the distance. Between bounds a few ulps apart, the slope tells a root from
 * a pole or a jump. A function that has no slope there must reach 0 or head for it. A zero counts
 * only if the values beside it grow, or step by more than 1e-3.
 *
 * <p>A sampled slope takes difference quotients over shrinking steps, and extrapolates them to a
 * step of 0. The steps shrink to the scale of x, by a ratio that no periodic function can follow.
 * It must converge to six digits.
 */
@NullMarked
package dev.stackyard.runtime.solvers;

import org.jspecify.annotations.NullMarked;
