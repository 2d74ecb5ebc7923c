package dev.stackyard.runtime.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ch.obermuhlner.math.big.BigDecimalMath;
import dev.stackyard.runtime.format.Formats;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Measures the special functions against series and fractions in 40 digits, and prints the errors.
 */
class SpecialFunctionsTest {
  private static final MathContext DIGITS = new MathContext(40);
  private static final BigDecimal TWO = BigDecimal.valueOf(2);
  private static final BigDecimal ROOT_PI = BigDecimalMath.pi(DIGITS).sqrt(DIGITS);
  private static final BigDecimal ROOT_TWO = TWO.sqrt(DIGITS);
  private static final double BOUND = 1e-14;
  private static final int SAMPLES = 150;

  @Test
  void errorFunction() {
    DoubleUnaryOperator erf = x -> error(Gaussian.erf(x), erf(new BigDecimal(x)));
    measure("erf", erf, DoubleStream.concat(between(-6, 6), powers(-300, 0)));
    measure(
        "erfc",
        x -> error(Gaussian.erfc(x), erfc(new BigDecimal(x))),
        DoubleStream.concat(between(-3, 3), between(3, 26.5)));
  }

  @Test
  void normalDistribution() {
    measure(
        "normcdf",
        x -> error(Gaussian.normalCdf(x), cdf(x)),
        DoubleStream.concat(between(-37.5, -4), between(-4, 8)));
    DoubleStream shares =
        Stream.of(
                between(0, 1), powers(-16, -2), powers(-323, -16), powers(-15, -1).map(p -> 1 - p))
            .flatMapToDouble(s -> s);
    measure("norminv", SpecialFunctionsTest::quantileError, shares);
  }

  @Test
  void gammaFunction() {
    DoubleStream xs =
        Stream.of(between(-13, 13), between(-170, 171), powers(-300, 0)).flatMapToDouble(s -> s);
    measure("gamma", x -> error(Gamma.gamma(x), gamma(x)), xs);
    DoubleUnaryOperator lnGamma =
        x -> {
          BigDecimal exact =
              x > 0 ? lnGamma(new BigDecimal(x)) : BigDecimalMath.log(gamma(x).abs(), DIGITS);
          return new BigDecimal(Gamma.lnGamma(x)).subtract(exact).abs().doubleValue()
              / Math.max(1, exact.abs().doubleValue());
        };
    measure(
        "lgamma",
        lnGamma,
        Stream.of(between(-20, 20), between(-300, 300), powers(-320, 300)).flatMapToDouble(s -> s));
  }

  @ParameterizedTest
  @CsvSource({
    "1.0000000001, -5.772157125783244e-11",
    "0.9999999, 5.772157468444193e-08",
    "1.001, -0.0005763935982833062",
    "0.95, 0.030968795237972926",
    "2.000000000001, 4.2282192087238456e-13",
    "1.99999, -4.227811104241674e-06",
    "2.03, 0.012971948363974556",
    "1.9, -0.03898427592308336"
  })
  void lnGammaKeepsItsDigitsBesideItsZeros(double x, double exact) {
    assertThat(Gamma.lnGamma(x)).isCloseTo(exact, within(4 * Math.ulp(exact)));
  }

  @Test
  void specialValues() {
    double inf = Double.POSITIVE_INFINITY;
    assertThat(
            List.of(
                Gaussian.erf(inf),
                Gaussian.erf(-0.0),
                Gaussian.erfc(-inf),
                Gaussian.normalCdf(-inf)))
        .containsExactly(1.0, -0.0, 2.0, 0.0);
    assertThat(DoubleStream.of(0, 0.5, 1, 2).map(Gaussian::normalQuantile).boxed())
        .containsExactly(-inf, 0.0, inf, Double.NaN);
    assertThat(DoubleStream.of(0, -1, 5, 172, inf, -inf, Double.NaN).map(Gamma::gamma).boxed())
        .containsExactly(inf, Double.NaN, 24.0, inf, inf, Double.NaN, Double.NaN);
    assertThat(DoubleStream.of(0, -1, 1, 2, inf, Double.NaN).map(Gamma::lnGamma).boxed())
        .containsExactly(inf, inf, 0.0, 0.0, inf, Double.NaN);
    assertThat(
            List.of(
                Gaussian.erf(Double.NaN),
                Gaussian.erfc(Double.NaN),
                Gaussian.normalCdf(Double.NaN)))
        .containsOnly(Double.NaN);
  }

  @Test
  void roundingWorksOnThePrintedDecimal() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 200_000; i++) {
      int scale = random.nextInt(-8, 25);
      long digits = random.nextLong(1, (long) Math.pow(10, random.nextInt(1, 18))) / 5 * 5;
      double x = Double.parseDouble(digits + "e" + -scale);
      x = i % 3 == 0 ? x : i % 3 == 1 ? Math.nextDown(x) : -Math.nextUp(x);
      int places = scale - random.nextInt(-1, 4);
      BigDecimal printed = new BigDecimal(Formats.full(x));
      assertThat(Decimals.roundTo(x, places))
          .as("%s to %s", x, places)
          .isEqualTo(Double.parseDouble(printed.setScale(places, RoundingMode.HALF_UP).toString()));
      assertThat(Decimals.truncateTo(x, places))
          .as("%s to %s", x, places)
          .isEqualTo(Double.parseDouble(printed.setScale(places, RoundingMode.DOWN).toString()));
    }
  }

  private static void measure(String name, DoubleUnaryOperator error, DoubleStream arguments) {
    double worst = arguments.map(error).max().orElseThrow();
    System.out.printf(Locale.ROOT, "| %s | %.1e |%n", name, worst);
    assertThat(worst).as(name).isLessThan(BOUND);
  }

  private static DoubleStream between(double low, double high) {
    return new SplittableRandom(1).doubles(SAMPLES, low, high);
  }

  private static DoubleStream powers(double low, double high) {
    return between(low, high).map(exponent -> Math.pow(10, exponent));
  }

  private static double error(double actual, BigDecimal exact) {
    return new BigDecimal(actual).subtract(exact).divide(exact, DIGITS).abs().doubleValue();
  }

  /** The distance to the true quantile is the miss in probability over the density. */
  private static double quantileError(double p) {
    double x = Gaussian.normalQuantile(p);
    BigDecimal density =
        gaussian(new BigDecimal(x).divide(ROOT_TWO, DIGITS)).divide(ROOT_TWO, DIGITS);
    return Math.abs(cdf(x).subtract(new BigDecimal(p)).divide(density, DIGITS).doubleValue() / x);
  }

  private static BigDecimal cdf(double x) {
    return erfc(new BigDecimal(-x).divide(ROOT_TWO, DIGITS)).divide(TWO, DIGITS);
  }

  private static BigDecimal gaussian(BigDecimal x) {
    return BigDecimalMath.exp(x.multiply(x, DIGITS).negate(), DIGITS).divide(ROOT_PI, DIGITS);
  }

  private static BigDecimal erf(BigDecimal x) {
    BigDecimal step = x.multiply(x, DIGITS).multiply(TWO);
    BigDecimal term = x;
    BigDecimal sum = x;
    for (int n = 3; n < 600; n += 2) {
      term = term.multiply(step).divide(BigDecimal.valueOf(n), DIGITS);
      sum = sum.add(term, DIGITS);
    }
    return sum.multiply(TWO).multiply(gaussian(x), DIGITS);
  }

  private static BigDecimal erfc(BigDecimal x) {
    if (x.doubleValue() < 3) {
      return BigDecimal.ONE.subtract(erf(x));
    }
    BigDecimal fraction = x;
    for (int n = 150; n > 0; n--) {
      fraction = x.add(BigDecimal.valueOf(n / 2.0).divide(fraction, DIGITS), DIGITS);
    }
    return gaussian(x).divide(fraction, DIGITS);
  }

  /** Steps up to where Stirling's series is good. */
  private static BigDecimal gamma(double x) {
    BigDecimal at = new BigDecimal(x);
    BigDecimal product = BigDecimal.ONE;
    for (; at.doubleValue() < 200; at = at.add(BigDecimal.ONE)) {
      product = product.multiply(at, DIGITS);
    }
    return BigDecimalMath.exp(lnGamma(at), DIGITS).divide(product, DIGITS);
  }

  private static BigDecimal lnGamma(BigDecimal x) {
    if (x.doubleValue() < 200) {
      return BigDecimalMath.log(gamma(x.doubleValue()), DIGITS);
    }
    BigDecimal sum =
        x.subtract(new BigDecimal("0.5"))
            .multiply(BigDecimalMath.log(x, DIGITS))
            .subtract(x)
            .add(BigDecimalMath.log(ROOT_PI.multiply(ROOT_TWO), DIGITS));
    int power = 1;
    for (int divisor : new int[] {12, -360, 1260, -1680}) {
      sum =
          sum.add(
              BigDecimal.ONE.divide(
                  x.pow(power, DIGITS).multiply(BigDecimal.valueOf(divisor)), DIGITS),
              DIGITS);
      power += 2;
    }
    return sum;
  }
}
