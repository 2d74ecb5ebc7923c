/** Numbers as text, the same in every locale and on every JDK. */
@NullMarked
package dev.stackyard.runtime.format;

import org.jspecify.annotations.NullMarked;
