/** Analyses the text in an editor, and describes what its names mean. It knows no protocol. */
@NullMarked
package dev.stackyard.compiler.editor;

import org.jspecify.annotations.NullMarked;
