/**
 * What an editor asks about a talc source: what each name means, and what is in view at a place.
 */
@NullMarked
package dev.stackyard.compiler.frontend.talc.index;

import org.jspecify.annotations.NullMarked;
