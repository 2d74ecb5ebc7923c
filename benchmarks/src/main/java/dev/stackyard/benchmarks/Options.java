package dev.stackyard.benchmarks;

import dev.stackyard.benchmarks.compiled.FastOptions;
import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.runtime.Formula;
import java.util.SplittableRandom;
import org.apache.commons.numbers.gamma.Erfc;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Black and Scholes's price of 4,096 calls, with fast math. */
public class Options extends Comparison {
  private static final int ROWS = 4_096;
  private static final double HALF_ROOT = Math.sqrt(0.5);

  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] spot = random.doubles(ROWS, 50, 150).toArray();
  private final double[] strike = random.doubles(ROWS, 50, 150).toArray();
  private final double[] rate = random.doubles(ROWS, 0.01, 0.08).toArray();
  private final double[] volatility = random.doubles(ROWS, 0.1, 0.6).toArray();
  private final double[] years = random.doubles(ROWS, 0.25, 3).toArray();
  private final double[] out = new double[ROWS];
  private final Formula formula =
      Stackyard.of(Dialect.TALC)
          .withFastMath()
          .formula(
              """
      spread = volatility*SQRT(years)
      d1 = (LN(spot/strike) + (rate + volatility^2/2)*years)/spread
      spot*NORMCDF(d1) - strike*EXP(-rate*years)*NORMCDF(d1 - spread)
      """,
              "spot",
              "strike",
              "rate",
              "volatility",
              "years");

  @Setup
  public void check() {
    Application.heatDozen();
    requireClose(callsByHand().clone(), calls(), 1e-12);
    requireClose(callsByHand().clone(), callsOnColumns(), 1e-12);
  }

  @Benchmark
  public double[] calls() {
    FastOptions.calls(spot, strike, rate, volatility, years, out);
    return out;
  }

  @Benchmark
  public double[] callsOnColumns() {
    formula.evalColumns(out, spot, strike, rate, volatility, years);
    return out;
  }

  @Benchmark
  public double[] callsByHand() {
    for (int i = 0; i < ROWS; i++) {
      double spread = volatility[i] * Math.sqrt(years[i]);
      double d1 =
          (Math.log(spot[i] / strike[i]) + (rate[i] + volatility[i] * volatility[i] / 2) * years[i])
              / spread;
      out[i] =
          spot[i] * normalCdf(d1)
              - strike[i] * Math.exp(-rate[i] * years[i]) * normalCdf(d1 - spread);
    }
    return out;
  }

  private static double normalCdf(double x) {
    return 0.5 * Erfc.value(-x * HALF_ROOT);
  }
}
