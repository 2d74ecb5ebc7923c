package dev.stackyard.benchmarks;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.runtime.Formula;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Rosenbrock's function of twenty parameters, with a sine on each term, and its gradient. */
public class Gradients extends Comparison {
  private static final int COUNT = 20;

  private final double[] at = randomColumn(1, COUNT);
  private final double[] slopes = new double[COUNT];
  private final Formula formula =
      Stackyard.of(Dialect.TALC)
          .formula(
              IntStream.range(0, COUNT - 1)
                  .mapToObj(
                      i ->
                          "100*(y - x^2)^2 + (1 - x)*sin(y)"
                              .replace("x", "p" + i)
                              .replace("y", "p" + (i + 1)))
                  .collect(Collectors.joining(" + ")),
              IntStream.range(0, COUNT).mapToObj(i -> "p" + i).toArray(String[]::new));

  @Setup
  public void check() {
    Application.heatDozen();
    requireClose(hipparchus().getValue(), gradient(), 1e-14);
    requireClose(hipparchus().getGradient(), slopes, 1e-12);
  }

  @Benchmark
  public double value() {
    return formula.eval(at);
  }

  @Benchmark
  public double gradient() {
    return formula.gradient(at, slopes);
  }

  @Benchmark
  public Gradient hipparchus() {
    Gradient sum = Gradient.constant(COUNT, 0);
    Gradient x = Gradient.variable(COUNT, 0, at[0]);
    for (int i = 1; i < COUNT; i++) {
      Gradient y = Gradient.variable(COUNT, i, at[i]);
      sum =
          sum.add(y.subtract(x.square()).square().multiply(100))
              .subtract(x.subtract(1).multiply(y.sin()));
      x = y;
    }
    return sum;
  }
}
