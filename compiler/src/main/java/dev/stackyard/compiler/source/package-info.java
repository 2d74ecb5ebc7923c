/** Text, positions in it, and what is wrong there. */
@NullMarked
package dev.stackyard.compiler.source;

import org.jspecify.annotations.NullMarked;
