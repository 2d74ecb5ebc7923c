package dev.stackyard.benchmarks;

import dev.stackyard.runtime.Formula;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** The twenty examples, all called from one place, so that neither side can be inlined. */
public class SharedCallSite extends Comparison {
  private static final int ROWS = 256;
  private static final int EXAMPLES = 20;

  private final double[] xs = randomColumn(1, ROWS);
  private final double[] ys = randomColumn(2, ROWS);
  private final double[] zs = randomColumn(3, ROWS);
  private final CallSite site = new CallSite();
  private final List<Formula> formulas =
      Stream.of(Example.values()).map(example -> Peers.stackyard(example.talc)).toList();
  private final List<Peers.OfThree> functions =
      Stream.of(Example.values()).map(example -> Peers.janino(example.java)).toList();

  @Setup
  public void check() {
    requireClose(EXAMPLES, formulas.size(), 0);
    requireClose(janino(), stackyard(), 1e-12);
  }

  @Benchmark
  @OperationsPerInvocation(EXAMPLES * ROWS)
  public double stackyard() {
    double sum = 0;
    for (Formula formula : formulas) {
      sum += site.sum(formula, xs, ys, zs);
    }
    return sum;
  }

  @Benchmark
  @OperationsPerInvocation(EXAMPLES * ROWS)
  public double janino() {
    double sum = 0;
    for (Peers.OfThree function : functions) {
      sum += site.sum(function, xs, ys, zs);
    }
    return sum;
  }
}
