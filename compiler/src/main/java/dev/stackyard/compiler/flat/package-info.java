/**
 * Runs a formula's optimised operations as a flat list, for one row or for a block of rows. It
 * needs no class of the formula's own.
 *
 * <p>A block has 512 rows. Each operation is a small loop that the JIT vectorises, and all formulas
 * share these loops.
 */
@NullMarked
package dev.stackyard.compiler.flat;

import org.jspecify.annotations.NullMarked;
