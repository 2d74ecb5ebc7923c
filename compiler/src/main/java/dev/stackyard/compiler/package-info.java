/** The compiler's API. Start at {@link dev.stackyard.compiler.Stackyard}. */
@NullMarked
package dev.stackyard.compiler;

import org.jspecify.annotations.NullMarked;
