/** Runs the stages in order, for the API and the command line alike. */
@NullMarked
package dev.stackyard.compiler.driver;

import org.jspecify.annotations.NullMarked;
