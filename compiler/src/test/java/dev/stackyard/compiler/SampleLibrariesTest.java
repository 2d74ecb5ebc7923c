package dev.stackyard.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stackyard.compiler.testing.CompiledJar;
import dev.stackyard.compiler.testing.Shell;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected values are textbook ones, or come from other formulas than the samples use. */
class SampleLibrariesTest {
  @TempDir Path folder;

  private CompiledJar compile(String sample) throws Exception {
    return CompiledJar.of(new Shell(folder), Shell.sample(sample));
  }

  private static void near(double[] actual, double tolerance, double... expected) {
    assertThat(actual).containsExactly(expected, within(tolerance));
  }

  @Test
  void complexArithmetic() throws Exception {
    try (CompiledJar complex = compile("complex.pol")) {
      near(complex.call("plusC", 2, 3, 4, 5), 0, 6, 8);
      near(complex.call("minusC", 2, 3, 4, 6), 0, -2, -3);
      near(complex.call("timesC", 2, 3, 4, 5), 0, -7, 22);
      near(complex.call("divC", 2, 3, 4, 5), 1e-15, 23 / 41.0, 2 / 41.0);
      near(complex.call("expC", 0, Math.PI), 1e-15, -1, 0);
      near(complex.call("lnC", 0, 2), 1e-15, 0.6931471805599453, Math.PI / 2);
      near(complex.call("powC", -7, 24, 0.5), 1e-14, 3, 4);
      near(complex.call("parallel", 10, 0, 0, 10), 1e-14, 5, 5);
    }
  }

  @Test
  void finance() throws Exception {
    try (CompiledJar finance = compile("finance.talc")) {
      near(finance.call("payment", 200_000, 0.005, 360), 0.005, 1199.10);
      near(finance.call("payment", 1200, 0, 12), 0, 100);
      near(finance.call("futureValue", 1000, 0.05, 10), 0.005, 1628.89);
      near(finance.call("effectiveRate", 0.12, 12), 5e-7, 0.126825);
      near(finance.call("bondPrice", 1000, 50, 0.05, 20), 1e-9, 1000);
      near(finance.call("callPrice", 100, 100, 0.05, 0.2, 1), 5e-5, 10.4506);
      near(finance.call("putPrice", 100, 100, 0.05, 0.2, 1), 5e-5, 5.5735);
      Map<String, Double> greeks =
          Map.of(
              "delta",
              0.63683,
              "optionGamma",
              0.018762,
              "vega",
              37.52403,
              "theta",
              -6.41403,
              "rho",
              53.23248);
      for (Map.Entry<String, Double> greek : greeks.entrySet()) {
        near(finance.call(greek.getKey(), 100, 100, 0.05, 0.2, 1), 5e-6, greek.getValue());
      }
      near(finance.call("impliedVolatility", 10.450583572185565, 100, 100, 0.05, 1), 1e-14, 0.2);
      near(finance.call("loanRate", 200_000, 1199.10, 360), 1e-8, 0.005);
      near(finance.call("loanRate", 1200, 100, 12), 1e-15, 0);
      double payment = finance.call("payment", 5000, 0.01, 24)[0];
      near(
          finance.call("balance", 5000, 0.01, 24, 2),
          1e-9,
          (5000 * 1.01 - payment) * 1.01 - payment);
    }
  }

  @Test
  void beamOptics() throws Exception {
    double red = 632.8e-6;
    try (CompiledJar optics = compile("optics.rpn")) {
      near(optics.call("rayleighRange", 0.5, red), 0.05, 1241.15);
      near(optics.call("divergence", 0.5, red), 5e-8, 0.4029e-3);
      near(optics.call("beamRadius", 0.5, red, 1241.15), 1e-5, 0.5 * Math.sqrt(2));
      near(optics.call("throughAperture", 2, 2), 5e-5, 0.8647);
      near(optics.call("waistFor", 0.5 * Math.hypot(1, 500 / 1241.15), red, 500), 1e-5, 0.5);
      // A waist in the front focal plane gives one of wavelength * f / (pi * waist) in the back
      // one.
      near(optics.call("focus", 0.5, red, 100, 100), 1e-12, red * 100 / (Math.PI * 0.5), 100);
      // With a short Rayleigh range, it is ordinary imaging: 1/300 + 1/150 = 1/100.
      near(optics.call("focus", 0.002, red, 300, 100), 1e-5, 0.001, 150);
    }
  }
}
