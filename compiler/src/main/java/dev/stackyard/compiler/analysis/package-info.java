/** Stack effects, traits and sizes of stack IR. */
@NullMarked
package dev.stackyard.compiler.analysis;

import org.jspecify.annotations.NullMarked;
