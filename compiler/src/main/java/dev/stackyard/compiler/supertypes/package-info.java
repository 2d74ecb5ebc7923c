/** The types that generated classes extend, so that the compiler can call them. */
@NullMarked
package dev.stackyard.compiler.supertypes;

import org.jspecify.annotations.NullMarked;
