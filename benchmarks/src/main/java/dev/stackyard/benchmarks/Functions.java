package dev.stackyard.benchmarks;

import dev.stackyard.runtime.operations.Arcs;
import dev.stackyard.runtime.operations.Gamma;
import dev.stackyard.runtime.operations.Gaussian;
import dev.stackyard.runtime.operations.Hyperbolic;
import dev.stackyard.runtime.operations.Logarithms;
import dev.stackyard.runtime.operations.Maths;
import dev.stackyard.runtime.operations.Radicals;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.special.Erf;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Each function of the runtime's own, across its ordinary range. Times are per call. */
@Fork(1)
public class Functions extends Comparison {
  private static final int ROWS = 4_096;
  private static final NormalDistribution NORMAL = new NormalDistribution();

  /** A function on both sides, with the ranges of its arguments. */
  @SuppressWarnings("ImmutableEnumChecker") // The operators have no state.
  public enum Kernel {
    EXP((x, y) -> Maths.exp(x), (x, y) -> Math.exp(x), -50, 50),
    LN((x, y) -> Maths.ln(x), (x, y) -> Math.log(x), 1e-3, 1e3),
    SIN((x, y) -> Maths.sin(x), (x, y) -> Math.sin(x), -100, 100),
    COS((x, y) -> Maths.cos(x), (x, y) -> Math.cos(x), -100, 100),
    TAN((x, y) -> Maths.tan(x), (x, y) -> Math.tan(x), -100, 100),
    ATAN((x, y) -> Maths.atan(x), (x, y) -> Math.atan(x), -50, 50),
    POW(Maths::pow, Math::pow, 0.01, 20),
    WHOLE_POW((x, y) -> Maths.pow(x, 7), (x, y) -> Math.pow(x, 7), -20, 20),
    HYPOT(Maths::hypot, Math::hypot, -100, 100),
    MOD(Maths::mod, (x, y) -> x % y, -1000, 1000),
    ASIN((x, y) -> Arcs.asin(x), (x, y) -> Math.asin(x), -1, 1),
    ACOS((x, y) -> Arcs.acos(x), (x, y) -> Math.acos(x), -1, 1),
    ATAN2(Arcs::atan2, Math::atan2, -10, 10),
    SINH((x, y) -> Hyperbolic.sinh(x), (x, y) -> Math.sinh(x), -10, 10),
    COSH((x, y) -> Hyperbolic.cosh(x), (x, y) -> Math.cosh(x), -10, 10),
    TANH((x, y) -> Hyperbolic.tanh(x), (x, y) -> Math.tanh(x), -5, 5),
    EXPM1((x, y) -> Hyperbolic.expm1(x), (x, y) -> Math.expm1(x), -5, 5),
    LOG1P((x, y) -> Logarithms.log1p(x), (x, y) -> Math.log1p(x), -0.9, 10),
    LOG10((x, y) -> Logarithms.log10(x), (x, y) -> Math.log10(x), 1e-3, 1e3),
    CBRT((x, y) -> Radicals.cbrt(x), (x, y) -> Math.cbrt(x), -1e3, 1e3),
    ERF((x, y) -> Gaussian.erf(x), (x, y) -> Erf.erf(x), -4, 4),
    ERFC((x, y) -> Gaussian.erfc(x), (x, y) -> Erf.erfc(x), -4, 10),
    GAMMA((x, y) -> Gamma.gamma(x), (x, y) -> org.hipparchus.special.Gamma.gamma(x), -10, 40),
    LGAMMA(
        (x, y) -> Gamma.lnGamma(x), (x, y) -> org.hipparchus.special.Gamma.logGamma(x), 0.01, 40),
    NORMCDF((x, y) -> Gaussian.normalCdf(x), (x, y) -> NORMAL.cumulativeProbability(x), -6, 6),
    NORMINV(
        (x, y) -> Gaussian.normalQuantile(x),
        (x, y) -> NORMAL.inverseCumulativeProbability(x),
        0,
        1);

    /** The JDK lacks the later ones. */
    String rival() {
      return compareTo(ERF) < 0 ? "the JDK" : "Hipparchus";
    }

    private final DoubleBinaryOperator ours;
    private final DoubleBinaryOperator jdk;
    private final double from;
    private final double to;

    Kernel(DoubleBinaryOperator ours, DoubleBinaryOperator jdk, double from, double to) {
      this.ours = ours;
      this.jdk = jdk;
      this.from = from;
      this.to = to;
    }
  }

  @Param Kernel kernel = Kernel.EXP;
  private double[] xs = {};
  private double[] ys = {};

  @Setup
  public void check() {
    xs = new SplittableRandom(1).doubles(ROWS, kernel.from, kernel.to).toArray();
    ys = new SplittableRandom(2).doubles(ROWS, kernel.from, kernel.to).toArray();
    for (int i = 0; i < ROWS; i++) {
      requireClose(
          kernel.jdk.applyAsDouble(xs[i], ys[i]),
          kernel.ours.applyAsDouble(xs[i], ys[i]),
          kernel.compareTo(Kernel.ERF) < 0 ? 1e-15 : 1e-11);
    }
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public double stackyard() {
    return sum(kernel.ours);
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public double java() {
    return sum(kernel.jdk);
  }

  private double sum(DoubleBinaryOperator function) {
    double sum = 0;
    for (int i = 0; i < ROWS; i++) {
      sum += function.applyAsDouble(xs[i], ys[i]);
    }
    return sum;
  }
}
