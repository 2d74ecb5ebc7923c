/** Taylor's Algebraic Linear Calculator: infix equations. */
@NullMarked
package dev.stackyard.compiler.frontend.talc;

import org.jspecify.annotations.NullMarked;
