package dev.stackyard.benchmarks;

import dev.stackyard.benchmarks.compiled.Equations;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Recursion, compiled from talc into a jar. */
public class Recursion extends Comparison {
  double n = 30;

  @Setup
  public void check() {
    requireClose(fibonacciJava(), fibonacci(), 0);
  }

  @Benchmark
  public double fibonacci() {
    return Equations.fib(n);
  }

  @Benchmark
  public double fibonacciJava() {
    return fib(n);
  }

  private static double fib(double n) {
    return n < 2 ? n : fib(n - 1) + fib(n - 2);
  }
}
