/** Turns value IR into class files. The only package that imports ASM. */
@NullMarked
package dev.stackyard.compiler.backend;

import org.jspecify.annotations.NullMarked;
