/** The types that Java code shares with compiled formulas, programs and libraries. */
@NullMarked
package dev.stackyard.runtime;

import org.jspecify.annotations.NullMarked;
