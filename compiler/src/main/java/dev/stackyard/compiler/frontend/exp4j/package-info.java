/**
 * The expressions of exp4j 0.4.8. It is the smallest front end, and the one to copy for a new
 * dialect.
 */
@NullMarked
package dev.stackyard.compiler.frontend.exp4j;

import org.jspecify.annotations.NullMarked;
