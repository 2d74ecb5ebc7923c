/** What the API's {@code Formula} is made of: its tiers, its columns and its derivatives. */
@NullMarked
package dev.stackyard.compiler.formula;

import org.jspecify.annotations.NullMarked;
