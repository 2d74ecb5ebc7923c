/**
 * Passes over the value IR. Unless fast maths is asked for, none changes a result by a single bit.
 */
@NullMarked
package dev.stackyard.compiler.optimize;

import org.jspecify.annotations.NullMarked;
