/**
 * The pure functions that generated code calls, for one value and for a block of values. Not for
 * applications. Thin jars link against the public methods, so a released one keeps its signature.
 */
@NullMarked
package dev.stackyard.runtime.operations;

import org.jspecify.annotations.NullMarked;
