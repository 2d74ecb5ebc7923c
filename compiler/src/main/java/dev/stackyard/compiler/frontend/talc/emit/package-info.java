/**
 * Writes the stack IR of resolved statements.
 *
 * <p>In an element-wise expression, a part without lists is evaluated once, before the loop. A
 * variable's length is always checked. Any other list inside a branch is computed only when an
 * element takes that branch, unless only that list can give the length, or it is in the function of
 * an integral or a root.
 */
@NullMarked
package dev.stackyard.compiler.frontend.talc.emit;

import org.jspecify.annotations.NullMarked;
