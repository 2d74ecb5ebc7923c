package dev.stackyard.benchmarks;

import dev.stackyard.benchmarks.compiled.ExactLists;
import dev.stackyard.benchmarks.compiled.FastLists;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** A library's loops over lists, beside the loops that a Java programmer would write. */
public class ListLoops extends Comparison {
  private static final int CALLS = 256;
  private static final int MANY_CALLS = 65_536;
  private static final double[] SQUARES =
      IntStream.rangeClosed(1, 1000).mapToDouble(k -> k * k).toArray();
  private static final double[] ROOTS = IntStream.rangeClosed(1, 1000).asDoubleStream().toArray();

  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] coefficients = random.doubles(16, -1, 1).toArray();
  private final double[] points = random.doubles(CALLS, -1, 1).toArray();
  private final double[] xs = random.doubles(4096, -1, 1).toArray();
  private final double[] ys = random.doubles(4096, -1, 1).toArray();
  private final double[] keys = random.doubles(CALLS, 0, 1.01e6).toArray();

  /** Too many for the processor to learn the branches of their searches. */
  private final double[] manyKeys = random.doubles(MANY_CALLS, 0, 1.01e6).toArray();

  private final double[] manyOut = new double[MANY_CALLS];
  private final double[] squares = SQUARES.clone();
  private final double[] roots = ROOTS.clone();
  private final double[] out = new double[CALLS];

  @Setup
  public void check() {
    Application.heatDozen();
    requireClose(interpolateManyByHand().clone(), interpolateMany(), 1e-14);
    requireClose(hornerByHand().clone(), horner(), 1e-14);
    requireClose(interpolateByHand().clone(), interpolate(), 1e-14);
    requireClose(interpolateCheckedByHand().clone(), interpolateArguments(), 1e-14);
    requireClose(
        new double[] {dotByHand(), dotByHand(), sumOfExpByHand()},
        new double[] {dot(), dotFast(), sumOfExpFast()},
        1e-11);
  }

  @Benchmark
  @OperationsPerInvocation(CALLS)
  public double[] horner() {
    for (int i = 0; i < CALLS; i++) {
      out[i] = ExactLists.horner(coefficients, points[i]);
    }
    return out;
  }

  @Benchmark
  @OperationsPerInvocation(CALLS)
  public double[] hornerByHand() {
    for (int i = 0; i < CALLS; i++) {
      out[i] = polynomial(coefficients, points[i]);
    }
    return out;
  }

  private static double polynomial(double[] coefficients, double x) {
    double sum = 0;
    for (double coefficient : coefficients) {
      sum = sum * x + coefficient;
    }
    return sum;
  }

  @Benchmark
  public double dot() {
    return ExactLists.dot(xs, ys);
  }

  @Benchmark
  public double dotFast() {
    return FastLists.dot(xs, ys);
  }

  @Benchmark
  public double dotByHand() {
    double sum = 0;
    for (int i = 0; i < xs.length; i++) {
      sum += xs[i] * ys[i];
    }
    return sum;
  }

  @Benchmark
  public double sumOfExpFast() {
    return FastLists.sumOfExp(xs);
  }

  @Benchmark
  public double sumOfExpByHand() {
    double sum = 0;
    for (double x : xs) {
      sum += Math.exp(x);
    }
    return sum;
  }

  @Benchmark
  @OperationsPerInvocation(CALLS)
  public double[] interpolate() {
    for (int i = 0; i < CALLS; i++) {
      out[i] = ExactLists.root(keys[i]);
    }
    return out;
  }

  @Benchmark
  @OperationsPerInvocation(CALLS)
  public double[] interpolateByHand() {
    for (int i = 0; i < CALLS; i++) {
      out[i] = lookUp(keys[i], SQUARES, ROOTS);
    }
    return out;
  }

  @Benchmark
  @OperationsPerInvocation(MANY_CALLS)
  public double[] interpolateMany() {
    for (int i = 0; i < MANY_CALLS; i++) {
      manyOut[i] = ExactLists.root(manyKeys[i]);
    }
    return manyOut;
  }

  @Benchmark
  @OperationsPerInvocation(MANY_CALLS)
  public double[] interpolateManyByHand() {
    for (int i = 0; i < MANY_CALLS; i++) {
      manyOut[i] = lookUp(manyKeys[i], SQUARES, ROOTS);
    }
    return manyOut;
  }

  @Benchmark
  @OperationsPerInvocation(CALLS)
  public double[] interpolateArguments() {
    for (int i = 0; i < CALLS; i++) {
      out[i] = ExactLists.lookUp(keys[i], squares, roots);
    }
    return out;
  }

  /** Like INTERP, this refuses a list that is out of order. */
  @Benchmark
  @OperationsPerInvocation(CALLS)
  public double[] interpolateCheckedByHand() {
    for (int i = 0; i < CALLS; i++) {
      checkOrder(squares);
      out[i] = lookUp(keys[i], squares, roots);
    }
    return out;
  }

  private static void checkOrder(double[] knots) {
    for (int i = 1; i < knots.length; i++) {
      if (!(knots[i - 1] < knots[i])) {
        throw new IllegalArgumentException("not in order");
      }
    }
  }

  private static double lookUp(double x, double[] knots, double[] values) {
    int low = 0;
    int high = knots.length - 1;
    if (x <= knots[low] || x >= knots[high]) {
      return values[x <= knots[low] ? low : high];
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (knots[middle] <= x) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return values[low]
        + (x - knots[low]) / (knots[high] - knots[low]) * (values[high] - values[low]);
  }
}
