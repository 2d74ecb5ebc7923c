package dev.stackyard.benchmarks;

import dev.stackyard.benchmarks.compiled.Loops;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** {@code integ} with 10,000 intervals. */
public class Integral extends Comparison {
  double from = 0;
  double to = 3;
  int intervals = 10_000;

  @Setup
  public void check() {
    requireClose(java(), stackyard(), 1e-14);
  }

  @Benchmark
  public double stackyard() {
    return Loops.integral(from, to, intervals);
  }

  @Benchmark
  public double java() {
    return integrate(from, to, intervals);
  }

  static double integrate(double from, double to, int intervals) {
    double width = (to - from) / intervals;
    double offset = Math.sqrt(0.15) * width;
    double sum = 0;
    for (int i = 0; i < intervals; i++) {
      double middle = from + (i + 0.5) * width;
      sum += 5 * f(middle - offset) + 8 * f(middle) + 5 * f(middle + offset);
    }
    return sum * width / 18;
  }

  private static double f(double x) {
    return x / (x * x + 1);
  }
}
