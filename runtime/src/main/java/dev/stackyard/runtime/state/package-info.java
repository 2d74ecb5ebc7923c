/** The inside of a machine. */
@NullMarked
package dev.stackyard.runtime.state;

import org.jspecify.annotations.NullMarked;
