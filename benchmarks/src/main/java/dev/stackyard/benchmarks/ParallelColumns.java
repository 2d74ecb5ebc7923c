package dev.stackyard.benchmarks;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.runtime.Formula;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** A transcendental formula over ten million rows. */
@Fork(value = 3, jvmArgsAppend = "-XX:ActiveProcessorCount=2")
@Warmup(iterations = 8, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class ParallelColumns extends Comparison {
  private static final int ROWS = 10_000_000;

  private final double[] xs = randomColumn(1, ROWS);
  private final double[] ys = randomColumn(2, ROWS);
  private final double[] out = new double[ROWS];
  private final Formula formula =
      Stackyard.of(Dialect.TALC).withFastMath().formula(Columns.Work.SIN_EXP_LN.talc);

  @Setup
  public void check() {
    Application.heatDozen();
    double[] expected = oneThread().clone();
    Arrays.fill(out, 0);
    requireClose(expected, stackyard(), 1e-15);
  }

  @Benchmark
  public double[] stackyard() {
    formula.evalColumnsParallel(out, xs, ys);
    return out;
  }

  @Benchmark
  public double[] oneThread() {
    formula.evalColumns(out, xs, ys);
    return out;
  }
}
