package dev.stackyard.benchmarks;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.runtime.Formula;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Plain arithmetic over 4,096 rows. The JIT vectorises Java's loop in some forks and not in others,
 * so the report sets our slowest fork against Java's fastest.
 */
@Fork(6)
@Warmup(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class ArithmeticColumns extends Comparison {
  private static final int ROWS = 4_096;

  private final double[] xs = randomColumn(1, ROWS);
  private final double[] ys = randomColumn(2, ROWS);
  private final double[] out = new double[ROWS];
  private final Formula formula =
      Stackyard.of(Dialect.TALC).formula("(x + y)*(x - y) + 2.5*x - y/3");

  @Setup
  public void heat() {
    Application.heatDozen();
  }

  /** Checks what the timed code itself has left. */
  @TearDown
  public void check() {
    requireClose(out.clone(), java(), 0);
  }

  @Benchmark
  public double[] stackyard() {
    formula.evalColumns(out, xs, ys);
    return out;
  }

  @Benchmark
  public double[] java() {
    loop(out, xs, ys);
    return out;
  }

  /** The same bits, in the form that the JIT is sure to vectorise. */
  @Benchmark
  public double[] tunedJava() {
    tunedLoop(out, xs, ys);
    return out;
  }

  private static void tunedLoop(double[] out, double[] xs, double[] ys) {
    for (int i = 0; i < out.length; i++) {
      double x = xs[i];
      double y = ys[i];
      out[i] = Math.fma(Math.fma(Math.fma(x, 1, y), x - y, -0.0), 1, 2.5 * x) - y / 3;
    }
  }

  private static void loop(double[] out, double[] xs, double[] ys) {
    for (int i = 0; i < out.length; i++) {
      double x = xs[i];
      double y = ys[i];
      out[i] = (x + y) * (x - y) + 2.5 * x - y / 3;
    }
  }
}
