package dev.stackyard.benchmarks;

import dev.stackyard.benchmarks.compiled.Loops;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** {@code 0 n [ n [ i j * + ] ]}. */
public class NestedLoops extends Comparison {
  int n = 1_000;

  @Setup
  public void check() {
    requireClose(java(), stackyard(), 0);
  }

  @Benchmark
  public double stackyard() {
    return Loops.nested(n);
  }

  @Benchmark
  public double java() {
    return sum(n);
  }

  static double sum(int n) {
    double sum = 0;
    for (int i = n; i > 0; i--) {
      for (int j = n; j > 0; j--) {
        sum += (double) i * j;
      }
    }
    return sum;
  }
}
