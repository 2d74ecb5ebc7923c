package dev.stackyard.benchmarks;

import dev.stackyard.benchmarks.compiled.Loops;
import dev.stackyard.runtime.solvers.NearestRoot;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** {@code solve} in a loop, beside Java that drives the same solver directly. */
public class Roots extends Comparison {
  int n = 100;
  private final NearestRoot solver = new NearestRoot();

  @Setup
  public void check() {
    requireClose(java(), stackyard(), 0);
  }

  @Benchmark
  public double stackyard() {
    return Loops.roots(n);
  }

  @Benchmark
  public double java() {
    double sum = 0;
    for (int i = n; i > 0; i--) {
      solver.start(1);
      double x;
      do {
        x = solver.point();
      } while (!solver.accept(x * x * x + x - i, Double.NaN));
      sum += solver.result();
    }
    return sum;
  }
}
