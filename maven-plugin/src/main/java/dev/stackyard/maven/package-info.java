/** A Maven plugin that compiles a module's Stackyard sources before its Java. */
@NullMarked
package dev.stackyard.maven;

import org.jspecify.annotations.NullMarked;
