package dev.stackyard.benchmarks;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.runtime.Formula;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Counted loops in formulas, with and without fast math, against the plain Java loop. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class Series extends Comparison {
  private interface Java {
    double of(int n, int m, double p);
  }

  /** A loop of n passes, which may use a short count m and a parameter p. */
  @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
  public enum Work {
    SQUARES(Dialect.TALC, "SERIES(1/k^2, k, 1, n)", 10_000, Series::squares),
    RATIONAL(Dialect.TALC, "SERIES((k + p)/(k*k*k + 1), k, 1, n)", 10_000, Series::rational),
    SHORT(Dialect.TALC, "SERIES(SERIES((j + p)*k, j, 1, m), k, 1, n)", 10_000, Series::shortInner),
    SINES(Dialect.TALC, "SERIES(SIN(k*p)/k, k, 1, n)", 10_000, Series::sines),
    NESTED(Dialect.RPN, "0 n [ n [ i j * + ] ]", 1_000, (n, m, p) -> NestedLoops.sum(n)),
    INTEGRAL(
        Dialect.RPN,
        "$a0 m $b! integ n [ x x x2 1 + / ]",
        10_000,
        (n, m, p) -> Integral.integrate(0, m, n));

    private final Dialect dialect;
    private final String text;
    private final int passes;
    private final Java java;

    Work(Dialect dialect, String text, int passes, Java java) {
      this.dialect = dialect;
      this.text = text;
      this.passes = passes;
      this.java = java;
    }
  }

  @Param Work work = Work.SQUARES;
  int n;
  int m = 3;
  double p = 0.7;
  private Formula exact;
  private Formula fast;

  @Setup
  public void compile() {
    Application.heatDozen();
    n = work.passes;
    exact = Stackyard.of(work.dialect).formula(work.text, "n", "m", "p");
    fast = Stackyard.of(work.dialect).withFastMath().formula(work.text, "n", "m", "p");
  }

  @TearDown
  public void check() {
    requireClose(java(), exact(), 1e-13);
    requireClose(java(), fast(), 1e-12);
  }

  @Benchmark
  public double exact() {
    return exact.eval(n, m, p);
  }

  @Benchmark
  public double fast() {
    return fast.eval(n, m, p);
  }

  @Benchmark
  public double java() {
    return work.java.of(n, m, p);
  }

  private static double squares(int n, int m, double p) {
    double sum = 0;
    for (int k = 1; k <= n; k++) {
      sum += 1 / ((double) k * k);
    }
    return sum;
  }

  private static double rational(int n, int m, double p) {
    double sum = 0;
    for (int k = 1; k <= n; k++) {
      sum += (k + p) / ((double) k * k * k + 1);
    }
    return sum;
  }

  private static double shortInner(int n, int m, double p) {
    double sum = 0;
    for (int k = 1; k <= n; k++) {
      double inner = 0;
      for (int j = 1; j <= m; j++) {
        inner += (j + p) * k;
      }
      sum += inner;
    }
    return sum;
  }

  private static double sines(int n, int m, double p) {
    double sum = 0;
    for (int k = 1; k <= n; k++) {
      sum += Math.sin(k * p) / k;
    }
    return sum;
  }
}
