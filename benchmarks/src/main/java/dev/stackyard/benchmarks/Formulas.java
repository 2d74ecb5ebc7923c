package dev.stackyard.benchmarks;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.runtime.Formula;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The twenty examples. Each is timed at a call site of its own, with the other nineteen hot. */
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class Formulas extends FormulaComparison {
  @Param Example example = Example.GRAVITY;

  private Formula inExp4jDialect;

  @Setup
  public void compile() {
    Application.heat(Stream.of(Example.values()).filter(other -> other != example).toList());
    compile(example.talc, example.java);
    inExp4jDialect =
        Stackyard.of(Dialect.EXP4J).formula(Peers.forExp4j(example.talc), "x", "y", "z");
    requireClose(exp4j(), exp4jDialect(), 1e-12);
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public double exp4jDialect() {
    double sum = 0;
    for (int i = 0; i < ROWS; i++) {
      sum += inExp4jDialect.eval(xs[i], ys[i], zs[i]);
    }
    return sum;
  }
}
