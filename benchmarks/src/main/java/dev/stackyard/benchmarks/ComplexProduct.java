package dev.stackyard.benchmarks;

import dev.stackyard.benchmarks.compiled.Complex;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** The macro {@code *C}, compiled into a jar during the build and called like any method. */
public class ComplexProduct extends Comparison {
  double a = 2;
  double b = 3;
  double c = 4;
  double d = 5;
  final double[] out = new double[2];

  @Setup
  public void check() {
    double[] expected = java().clone();
    Arrays.fill(out, 0);
    requireClose(expected[0], stackyard()[0], 0);
    requireClose(expected[1], stackyard()[1], 0);
  }

  @Benchmark
  public double[] stackyard() {
    Complex.product(a, b, c, d, out);
    return out;
  }

  @Benchmark
  public double[] java() {
    multiply(a, b, c, d, out);
    return out;
  }

  private static void multiply(double a, double b, double c, double d, double[] out) {
    out[0] = a * c - b * d;
    out[1] = a * d + b * c;
  }
}
