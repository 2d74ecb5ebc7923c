/**
 * Thomas Klemm's Algebraic Operation System: keystrokes with infix operators and postfix functions.
 */
@NullMarked
package dev.stackyard.compiler.frontend.aos;

import org.jspecify.annotations.NullMarked;
