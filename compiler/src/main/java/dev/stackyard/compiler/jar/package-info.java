/** Writes reproducible jars, and reads entries from them. */
@NullMarked
package dev.stackyard.compiler.jar;

import org.jspecify.annotations.NullMarked;
