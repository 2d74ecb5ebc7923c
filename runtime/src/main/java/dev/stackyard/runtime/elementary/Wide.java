package dev.stackyard.runtime.elementary;

import static dev.stackyard.runtime.elementary.Fma.fma;

import java.util.ArrayList;
import java.util.List;

/**
 * A number of about 106 bits, as the sum of two doubles. The kernels derive their tables with it.
 */
record Wide(double high, double low) {
  static final Wide ONE = of(1);

  /** Both follow from series: ln 2 = 2 atanh(1/3), and Machin's formula for pi. */
  static final Wide LN_2 = oddSeries(ONE.over(of(3)), 1).times(2);

  static Wide pi() {
    return oddSeries(ONE.over(of(5)), -1)
        .times(16)
        .plus(oddSeries(ONE.over(of(239)), -1).times(-4));
  }

  static Wide of(double value) {
    return new Wide(value, 0);
  }

  /** Sums x + s x^3/3 + x^5/5 + ..., which is atanh x if s is 1 and atan x if it is -1. */
  static Wide oddSeries(Wide x, int sign) {
    Wide step = x.times(x).times(sign);
    Wide power = x;
    Wide sum = x;
    for (int n = 3; Math.abs(power.high) > 1e-33; n += 2) {
      power = power.times(step);
      sum = sum.plus(power.over(of(n)));
    }
    return sum;
  }

  /** Returns x^n/n! for each n from 0 until they no longer count. */
  static List<Wide> taylorTerms(Wide x) {
    List<Wide> terms = new ArrayList<>();
    for (Wide term = ONE;
        Math.abs(term.high) > 1e-36;
        term = term.times(x).over(of(terms.size()))) {
      terms.add(term);
    }
    return terms;
  }

  /** Returns 2^(j/steps) for each j below {@code steps}. */
  static Wide[] fractionalPowersOfTwo(int steps) {
    Wide factor = of(0);
    for (Wide term : taylorTerms(LN_2.times(1.0 / steps))) {
      factor = factor.plus(term);
    }
    Wide[] powers = new Wide[steps];
    powers[0] = ONE;
    for (int j = 1; j < steps; j++) {
      powers[j] = powers[j - 1].times(factor);
    }
    return powers;
  }

  Wide plus(Wide other) {
    double sum = high + other.high;
    return normal(sum, Fma.errorOfSum(high, other.high, sum) + low + other.low);
  }

  Wide times(double factor) {
    return times(of(factor));
  }

  Wide times(Wide other) {
    double product = high * other.high;
    return normal(product, fma(high, other.high, -product) + high * other.low + low * other.high);
  }

  Wide over(Wide divisor) {
    double quotient = high / divisor.high;
    double rest = fma(-quotient, divisor.high, high) + low - quotient * divisor.low;
    return normal(quotient, rest / divisor.high);
  }

  /** Splits the number so that the high part is a multiple of a power of two. */
  Wide withHighPartIn(double unit) {
    double rounded = Math.rint(high / unit) * unit;
    return new Wide(rounded, (high - rounded) + low);
  }

  private static Wide normal(double large, double small) {
    double sum = large + small;
    return new Wide(sum, small - (sum - large));
  }
}
