package dev.stackyard.compiler.examples;

import dev.stackyard.compiler.source.Problem;
import dev.stackyard.compiler.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * How one example fared.
 *
 * @param span its text
 * @param name what it calls
 * @param failure null if it passed
 */
public record Outcome(Span span, String name, @Nullable Problem failure, double seconds) {}
