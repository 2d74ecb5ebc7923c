/**
 * Turns stack IR into value IR by running it on a stack of symbols. Inlining and constant folding
 * happen on the way, since both decide which code is reached.
 */
@NullMarked
package dev.stackyard.compiler.lower;

import org.jspecify.annotations.NullMarked;
