/**
 * The files in which the calculators keep things. Every later release must read each version of
 * them.
 */
@NullMarked
package dev.stackyard.compiler.cli.stored;

import org.jspecify.annotations.NullMarked;
