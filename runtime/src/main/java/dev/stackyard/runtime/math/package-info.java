/**
 * Maths kernels. Their tables are derived when first used, from series summed in double-double
 * arithmetic, and their coefficients are Taylor's.
 */
@NullMarked
package dev.stackyard.runtime.math;

import org.jspecify.annotations.NullMarked;
