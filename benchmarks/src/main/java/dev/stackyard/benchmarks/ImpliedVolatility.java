package dev.stackyard.benchmarks;

import dev.stackyard.benchmarks.compiled.Equations;
import dev.stackyard.runtime.operations.Gaussian;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/**
 * The finance sample's implied volatility, for many options. Hipparchus gets the same bracket, our
 * faster normal distribution, and a lambda with all that does not vary taken out of it.
 */
public class ImpliedVolatility extends Comparison {
  private static final int OPTIONS = 256;
  private static final double SPOT = 100;
  private static final double RATE = 0.03;
  private static final double ACCURACY = 1e-13;

  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] strikes = random.doubles(OPTIONS, 80, 120).toArray();
  private final double[] years = random.doubles(OPTIONS, 0.25, 2).toArray();
  private final double[] volatilities = random.doubles(OPTIONS, 0.15, 0.6).toArray();
  private final double[] prices = new double[OPTIONS];
  private final double[] out = new double[OPTIONS];
  private final BrentSolver brent = new BrentSolver(0, ACCURACY, 0);

  @Setup
  public void check() {
    Arrays.setAll(prices, i -> Equations.price(SPOT, strikes[i], RATE, volatilities[i], years[i]));
    requireClose(volatilities, stackyard(), ACCURACY);
    requireClose(volatilities, hipparchus(), ACCURACY);
  }

  @Benchmark
  @OperationsPerInvocation(OPTIONS)
  public double[] stackyard() {
    for (int i = 0; i < OPTIONS; i++) {
      out[i] = Equations.volatility(prices[i], SPOT, strikes[i], RATE, years[i]);
    }
    return out;
  }

  @Benchmark
  @OperationsPerInvocation(OPTIONS)
  public double[] hipparchus() {
    for (int i = 0; i < OPTIONS; i++) {
      double price = prices[i];
      double rootOfYears = Math.sqrt(years[i]);
      double discounted = strikes[i] * Math.exp(-RATE * years[i]);
      double moneyness = Math.log(SPOT / discounted);
      out[i] =
          brent.solve(
              200,
              v -> {
                double spread = v * rootOfYears;
                double d1 = moneyness / spread + spread / 2;
                return SPOT * Gaussian.normalCdf(d1)
                    - discounted * Gaussian.normalCdf(d1 - spread)
                    - price;
              },
              0.0001,
              5);
    }
    return out;
  }
}
