/** Derivatives, integrals and roots, as passes over the IR and as loops round a function's body. */
@NullMarked
package dev.stackyard.compiler.calculus;

import org.jspecify.annotations.NullMarked;
