/**
 * What generated code calls for its effects: the machine, errors, working memory and a jar's
 * command line. Not for applications. Thin jars link against the public methods, so a released one
 * keeps its signature.
 */
@NullMarked
package dev.stackyard.runtime.services;

import org.jspecify.annotations.NullMarked;
