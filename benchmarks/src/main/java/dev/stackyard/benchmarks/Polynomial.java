package dev.stackyard.benchmarks;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** A formula that is mostly small powers. Janino has no power operator, so it calls {@code pow}. */
public class Polynomial extends FormulaComparison {
  private static final String TALC = "1.1*x^2 + 2.2*y^3 + 3.3*x^4";

  private final Peers.OfThree implemented =
      Stackyard.of(Dialect.TALC).implement(Peers.OfThree.class, TALC, "x", "y", "z");

  @Setup
  public void compile() {
    Application.heatDozen();
    compile(TALC, "1.1*pow(x, 2) + 2.2*pow(y, 3) + 3.3*pow(x, 4)");
    requireClose(janino(), java(), 1e-12);
    requireClose(janino(), implemented(), 1e-12);
  }

  /** It rounds each product, where Stackyard rounds each power once. */
  @Benchmark
  @OperationsPerInvocation(ROWS)
  public double java() {
    return sum((x, y, z) -> 1.1 * (x * x) + 2.2 * (y * y * y) + 3.3 * ((x * x) * (x * x)));
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public double implemented() {
    return sum(implemented);
  }
}
