/** Checks the examples in a source's comments. */
@NullMarked
package dev.stackyard.compiler.examples;

import org.jspecify.annotations.NullMarked;
