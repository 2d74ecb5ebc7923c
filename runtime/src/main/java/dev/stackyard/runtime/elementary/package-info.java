/**
 * The algorithms behind the elementary functions. Their tables are derived on first use, from
 * series summed in double-double arithmetic.
 */
@NullMarked
package dev.stackyard.runtime.elementary;

import org.jspecify.annotations.NullMarked;
