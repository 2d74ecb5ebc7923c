/**
 * The names that the thin jars of the first two releases link against. Nothing else uses this
 * package, so a reader can skip it. Most of its classes only inherit today's methods.
 *
 * <p>Self-contained jars of those releases carry their own copies of these classes, and may come
 * first on a class path. That is why today's code has other names.
 */
@NullMarked
package dev.stackyard.runtime.linkage;

import org.jspecify.annotations.NullMarked;
