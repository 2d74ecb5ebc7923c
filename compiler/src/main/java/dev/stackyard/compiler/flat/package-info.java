/**
 * Runs a formula's optimised operations as a flat list, for one row or for a block of rows. It
 * needs no class of the formula's own.
 */
@NullMarked
package dev.stackyard.compiler.flat;

import org.jspecify.annotations.NullMarked;
