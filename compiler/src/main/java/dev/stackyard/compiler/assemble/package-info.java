/** Builds stack IR, for the front ends and for the passes that write more of it. */
@NullMarked
package dev.stackyard.compiler.assemble;

import org.jspecify.annotations.NullMarked;
