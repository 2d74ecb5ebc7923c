/** Gets classes to where they run: into the JVM or a jar, under Java names. */
@NullMarked
package dev.stackyard.compiler.link;

import org.jspecify.annotations.NullMarked;
