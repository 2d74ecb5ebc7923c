/** The Language Server Protocol, over the {@code editor} package. */
@NullMarked
package dev.stackyard.compiler.cli.lsp;

import org.jspecify.annotations.NullMarked;
