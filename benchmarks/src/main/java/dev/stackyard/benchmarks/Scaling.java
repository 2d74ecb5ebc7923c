package dev.stackyard.benchmarks;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Program;
import dev.stackyard.compiler.Stackyard;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Warmup;

/** Compiling programs of 10,000 and of 100,000 words. */
@Warmup(iterations = 6, time = 1)
public class Scaling extends Comparison {
  private final Stackyard rpn = Stackyard.of(Dialect.RPN);
  private final String small = "x 20 [ " + words(10_000) + "]";
  private final String large = "x 20 [ " + words(100_000) + "]";

  /** Arithmetic that can be neither folded nor shared. */
  static String words(int count) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count / 4; i++) {
      text.append(i + 2).append(" + 0.999 * ");
    }
    return text.toString();
  }

  @Benchmark
  public Program large() {
    return rpn.program(large);
  }

  @Benchmark
  public Program small() {
    return rpn.program(small);
  }
}
