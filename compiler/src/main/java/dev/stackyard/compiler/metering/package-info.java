/** Makes code count its steps and its list elements, and fail when it reaches a limit. */
@NullMarked
package dev.stackyard.compiler.metering;

import org.jspecify.annotations.NullMarked;
