/**
 * What generated code calls. Not for applications, but frozen like an API: a thin jar made by any
 * release links against these signatures.
 */
@NullMarked
package dev.stackyard.runtime.linkage;

import org.jspecify.annotations.NullMarked;
