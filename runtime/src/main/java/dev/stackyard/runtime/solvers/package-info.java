/**
 * Roots, integrals and sampled derivatives. Each method asks for a function's values one by one.
 */
@NullMarked
package dev.stackyard.runtime.solvers;

import org.jspecify.annotations.NullMarked;
