/** Checks the examples that stand in a source's comments. */
@NullMarked
package dev.stackyard.compiler.examples;

import org.jspecify.annotations.NullMarked;
