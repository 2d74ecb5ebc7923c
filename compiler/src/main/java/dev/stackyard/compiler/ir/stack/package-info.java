/** The stack IR, which every front end produces: structured code for a plain stack machine. */
@NullMarked
package dev.stackyard.compiler.ir.stack;

import org.jspecify.annotations.NullMarked;
