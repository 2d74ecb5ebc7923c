package dev.stackyard.benchmarks;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.runtime.Formula;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Formulas over 4,096 rows, on one thread. */
@Fork(value = 3, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 8, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class Columns extends Comparison {
  static final String TRANSCENDENTAL = "sin(x)*exp(-y) + ln(x + y)";
  private static final int ROWS = 4_096;

  private final double[] xs = randomColumn(1, ROWS);
  private final double[] ys = randomColumn(2, ROWS);
  private final double[] out = new double[ROWS];
  private final Formula transcendental = Stackyard.of(Dialect.TALC).formula(TRANSCENDENTAL);
  private final Formula arithmetic =
      Stackyard.of(Dialect.TALC).formula("(x + y)*(x - y) + 2.5*x - y/3");

  @Setup
  public void check() {
    requireClose(transcendentalJava().clone(), transcendental(), 1e-15);
    requireClose(arithmeticJava().clone(), arithmetic(), 0);
  }

  @Benchmark
  public double[] transcendental() {
    transcendental.evalColumns(out, xs, ys);
    return out;
  }

  @Benchmark
  public double[] transcendentalJava() {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.sin(xs[i]) * Math.exp(-ys[i]) + Math.log(xs[i] + ys[i]);
    }
    return out;
  }

  @Benchmark
  public double[] arithmetic() {
    arithmetic.evalColumns(out, xs, ys);
    return out;
  }

  @Benchmark
  public double[] arithmeticJava() {
    for (int i = 0; i < out.length; i++) {
      double x = xs[i];
      double y = ys[i];
      out[i] = (x + y) * (x - y) + 2.5 * x - y / 3;
    }
    return out;
  }
}
