/** The polish strings of the SLAC Beam Switchyard desk calculator. */
@NullMarked
package dev.stackyard.compiler.frontend.polish;

import org.jspecify.annotations.NullMarked;
