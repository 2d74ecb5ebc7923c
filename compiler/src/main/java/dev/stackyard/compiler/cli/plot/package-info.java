/**
 * Samples formulas, and draws them as text or as SVG. Coordinates on a log axis are logarithms
 * throughout.
 */
@NullMarked
package dev.stackyard.compiler.cli.plot;

import org.jspecify.annotations.NullMarked;
