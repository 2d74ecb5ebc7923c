/** Root finding and differentiation. */
@NullMarked
package dev.stackyard.runtime.numeric;

import org.jspecify.annotations.NullMarked;
