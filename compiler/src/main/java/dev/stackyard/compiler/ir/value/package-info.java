/** The value IR: structured code without a stack, in which each temporary is assigned once. */
@NullMarked
package dev.stackyard.compiler.ir.value;

import org.jspecify.annotations.NullMarked;
