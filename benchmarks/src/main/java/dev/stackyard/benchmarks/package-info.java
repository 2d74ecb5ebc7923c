/**
 * JMH benchmarks. Each class holds every side of one comparison, feeds them from the same state,
 * and checks that they agree before any is timed.
 */
@NullMarked
package dev.stackyard.benchmarks;

import org.jspecify.annotations.NullMarked;
