/**
 * Runs the value IR without generating a class, for the constants of a source that is only being
 * checked.
 */
@NullMarked
package dev.stackyard.compiler.interpret;

import org.jspecify.annotations.NullMarked;
