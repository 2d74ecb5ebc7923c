/** Times a user's programs with JMH, in JVMs of their own. */
@NullMarked
package dev.stackyard.compiler.cli.bench;

import org.jspecify.annotations.NullMarked;
