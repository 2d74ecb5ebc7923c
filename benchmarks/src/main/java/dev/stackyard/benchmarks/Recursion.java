package dev.stackyard.benchmarks;

import dev.stackyard.benchmarks.compiled.Equations;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Recursion and a series, both compiled from talc into a jar. */
public class Recursion extends Comparison {
  double n = 30;
  int terms = 10_000;

  @Setup
  public void check() {
    requireClose(fibonacciJava(), fibonacci(), 0);
    requireClose(seriesJava(), series(), 0);
  }

  @Benchmark
  public double fibonacci() {
    return Equations.fib(n);
  }

  @Benchmark
  public double fibonacciJava() {
    return fib(n);
  }

  @Benchmark
  public double series() {
    return Equations.basel(terms);
  }

  @Benchmark
  public double seriesJava() {
    double sum = 0;
    for (int k = 1; k <= terms; k++) {
      sum += 1 / ((double) k * k);
    }
    return sum;
  }

  private static double fib(double n) {
    return n < 2 ? n : fib(n - 1) + fib(n - 2);
  }
}
