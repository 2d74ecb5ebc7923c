/** What the dialects share. Each has a package beneath this one, and none knows another. */
@NullMarked
package dev.stackyard.compiler.frontend;

import org.jspecify.annotations.NullMarked;
