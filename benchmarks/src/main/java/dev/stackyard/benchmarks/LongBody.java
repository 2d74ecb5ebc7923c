package dev.stackyard.benchmarks;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.runtime.Formula;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/**
 * 100,000 words of work, in a loop with a body of 5,000 words and in one with 100. Were the long
 * body left to the JVM's interpreter, it would be many times slower.
 */
public class LongBody extends Comparison {
  private static final String STEP = "3 + 0.999 * ";

  double start = 1;
  private final Formula longBody = loop(20, 1_250);
  private final Formula shortBody = loop(1_000, 25);

  private static Formula loop(int passes, int steps) {
    return Stackyard.of(Dialect.RPN).formula("x " + passes + " [ " + STEP.repeat(steps) + "]");
  }

  @Setup
  public void check() {
    Application.heatDozen();
    requireClose(shortBody(), stackyard(), 0);
  }

  @Benchmark
  public double stackyard() {
    return longBody.eval(start);
  }

  @Benchmark
  public double shortBody() {
    return shortBody.eval(start);
  }
}
