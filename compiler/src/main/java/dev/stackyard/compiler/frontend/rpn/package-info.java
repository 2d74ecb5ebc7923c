/** Guillaume Tello's RPN: words on a stack, with variables, loops and numerical methods. */
@NullMarked
package dev.stackyard.compiler.frontend.rpn;

import org.jspecify.annotations.NullMarked;
