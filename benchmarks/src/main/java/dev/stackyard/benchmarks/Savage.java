package dev.stackyard.benchmarks;

import dev.stackyard.benchmarks.compiled.Workloads;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** The savage benchmark: 2,499 dependent passes through six operations. */
public class Savage extends Comparison {
  private static final int PASSES = 2_499;
  private static final double GREATEST_ERROR = 1.2e-9;

  double start = 1;

  @Setup
  public void check() {
    for (double result : new double[] {stackyard(), java()}) {
      requireClose(2500, result, GREATEST_ERROR / 2500);
    }
  }

  @Benchmark
  public double stackyard() {
    return Workloads.savage(start);
  }

  @Benchmark
  public double java() {
    double a = start;
    for (int i = 0; i < PASSES; i++) {
      a = Math.tan(Math.atan(Math.exp(Math.log(Math.sqrt(a * a))))) + 1;
    }
    return a;
  }
}
