/** Passes over the value IR. Without fast math, none changes any bit of a result. */
@NullMarked
package dev.stackyard.compiler.optimize;

import org.jspecify.annotations.NullMarked;
