package dev.stackyard.benchmarks;

import dev.stackyard.benchmarks.compiled.Loops;
import dev.stackyard.runtime.Machine;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** A loop that pushes 1,000 values and one that sums them. */
public class GrowingStack extends Comparison {
  int n = 1_000;
  final Machine machine = new Machine();
  final double[] stack = new double[n];

  @Setup
  public void check() {
    requireClose(java(), stackyard(), 0);
  }

  @Benchmark
  public double stackyard() {
    Loops.pushAndSum(machine.push(n));
    return machine.pop();
  }

  @Benchmark
  public double java() {
    int depth = 0;
    for (int i = n; i > 0; i--) {
      stack[depth++] = i;
    }
    double sum = stack[--depth];
    while (depth > 0) {
      sum += stack[--depth];
    }
    return sum;
  }
}
