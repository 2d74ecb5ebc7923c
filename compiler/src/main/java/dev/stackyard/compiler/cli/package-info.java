/** The commands. */
@NullMarked
package dev.stackyard.compiler.cli;

import org.jspecify.annotations.NullMarked;
