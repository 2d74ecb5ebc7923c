package dev.stackyard.benchmarks;

import dev.stackyard.runtime.Formula;
import net.objecthunter.exp4j.Expression;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.TearDown;

/** One formula, called once for each of many rows. Times are per call. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public abstract class FormulaComparison extends Comparison {
  static final int ROWS = 1_024;

  final double[] xs = randomColumn(1, ROWS);
  final double[] ys = randomColumn(2, ROWS);
  final double[] zs = randomColumn(3, ROWS);
  private Formula stackyard;
  private Peers.OfThree janino;
  private Expression exp4j;

  final void compile(String talc, String java) {
    stackyard = Peers.stackyard(talc);
    janino = Peers.janino(java);
    exp4j = Peers.exp4j(talc);
    requireClose(janino(), stackyard(), 1e-12);
    requireClose(janino(), exp4j(), 1e-12);
  }

  /** Checks the code as the JIT has left it. */
  @TearDown
  public void checkHot() {
    requireClose(janino(), stackyard(), 1e-12);
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public double stackyard() {
    double sum = 0;
    for (int i = 0; i < ROWS; i++) {
      sum += stackyard.eval(xs[i], ys[i], zs[i]);
    }
    return sum;
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public double janino() {
    return sum(janino);
  }

  final double sum(Peers.OfThree function) {
    double sum = 0;
    for (int i = 0; i < ROWS; i++) {
      sum += function.of(xs[i], ys[i], zs[i]);
    }
    return sum;
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public double exp4j() {
    double sum = 0;
    for (int i = 0; i < ROWS; i++) {
      sum +=
          exp4j.setVariable("x", xs[i]).setVariable("y", ys[i]).setVariable("z", zs[i]).evaluate();
    }
    return sum;
  }
}
