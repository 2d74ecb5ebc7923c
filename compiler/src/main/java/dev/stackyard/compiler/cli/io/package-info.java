/** The command line's streams, files and messages. */
@NullMarked
package dev.stackyard.compiler.cli.io;

import org.jspecify.annotations.NullMarked;
