/** Loads generated classes into the running JVM. */
@NullMarked
package dev.stackyard.compiler.load;

import org.jspecify.annotations.NullMarked;
