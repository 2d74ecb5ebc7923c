package dev.stackyard.benchmarks;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Limits;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.runtime.Formula;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Formulas under {@link Limits#untrusted}, beside the same without limits. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class Limited extends Comparison {
  /** A formula in x. */
  public enum Work {
    STRAIGHT_LINE("1.1*x^2 + SQRT(x + 3)/(x + 1)"),
    SERIES("SERIES(1/(k + x)^2, k, 1, 1000)"),
    /** It pays in each pass, since its length is not known at its start. */
    WHILE_LOOP("F(x) { n = 0; WHILE x < 1000 { x = x*1.001 + 0.5; n += 1 }; n }; F(x)");

    final String talc;

    Work(String talc) {
      this.talc = talc;
    }
  }

  @Param Work work = Work.SERIES;

  private double x = 0.75;
  private Formula limited;
  private Formula free;

  @Setup
  public void compile() {
    Application.heatDozen();
    Stackyard talc = Stackyard.of(Dialect.TALC).withEagerCompilation(true);
    limited = talc.withLimits(Limits.untrusted()).formula(work.talc, "x");
    free = talc.formula(work.talc, "x");
    requireClose(free(), limited(), 0);
  }

  @Benchmark
  public double limited() {
    return limited.eval(x);
  }

  @Benchmark
  public double free() {
    return free.eval(x);
  }
}
