package dev.stackyard.benchmarks;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.runtime.Formula;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Formulas of transcendental functions over 4,096 rows, on one thread and with no JVM flag. */
@Fork(2)
@Warmup(iterations = 6, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class Columns extends Comparison {
  private static final int ROWS = 4_096;
  private static final int TERMS = 16;

  /** A formula in x and y, in talc and in Java. */
  @SuppressWarnings("ImmutableEnumChecker") // The operators have no state.
  public enum Work {
    SIN_EXP_LN(
        "sin(x)*exp(-y) + ln(x + y)", (x, y) -> Math.sin(x) * Math.exp(-y) + Math.log(x + y)),
    INVERSES(
        "tanh(x) + asin(y) + atan2(y, x)",
        (x, y) -> Math.tanh(x) + Math.asin(y) + Math.atan2(y, x)),
    WITH_FLOOR(
        "exp(-x)*cos(y) + ln(x) + floor(10*y)",
        (x, y) -> Math.exp(-x) * Math.cos(y) + Math.log(x) + Math.floor(10 * y)),
    POWER("x^y + y", (x, y) -> Math.pow(x, y) + y),
    TANGENTS("tan(x) + atan(y)", (x, y) -> Math.tan(x) + Math.atan(y)),
    SINES(
        IntStream.rangeClosed(1, TERMS)
            .mapToObj(k -> "sin(" + k + "*x + y)/" + k)
            .collect(Collectors.joining(" + ")),
        Work::sines);

    final String talc;
    private final DoubleBinaryOperator java;

    Work(String talc, DoubleBinaryOperator java) {
      this.talc = talc;
      this.java = java;
    }

    private static double sines(double x, double y) {
      double sum = 0;
      for (int k = 1; k <= TERMS; k++) {
        sum += Math.sin(k * x + y) / k;
      }
      return sum;
    }
  }

  @Param Work work = Work.SIN_EXP_LN;

  private final double[] xs = randomColumn(1, ROWS);
  private final double[] ys = randomColumn(2, ROWS);
  private final double[] out = new double[ROWS];
  private Formula exact;
  private Formula fast;

  @Setup
  public void compile() {
    Application.heatDozen();
    exact = Stackyard.of(Dialect.TALC).formula(work.talc, "x", "y");
    fast = Stackyard.of(Dialect.TALC).withFastMath().formula(work.talc, "x", "y");
  }

  /** Checks what the timed code itself has left. */
  @TearDown
  public void check() {
    requireClose(out.clone(), java(), 1e-14);
  }

  @Benchmark
  public double[] exact() {
    exact.evalColumns(out, xs, ys);
    return out;
  }

  @Benchmark
  public double[] fast() {
    fast.evalColumns(out, xs, ys);
    return out;
  }

  /** A fork sees only one operator, so the JIT puts it into the loop. */
  @Benchmark
  public double[] java() {
    DoubleBinaryOperator function = work.java;
    for (int i = 0; i < out.length; i++) {
      out[i] = function.applyAsDouble(xs[i], ys[i]);
    }
    return out;
  }
}
