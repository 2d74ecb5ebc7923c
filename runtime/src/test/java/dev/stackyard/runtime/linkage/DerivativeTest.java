package dev.stackyard.runtime.linkage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class DerivativeTest {
  private static double slope(DoubleUnaryOperator f, double at, int side) {
    Derivative derivative = new Derivative();
    derivative.start(at, side);
    do {
      assertThat((derivative.point() - at) * side + 0.0).isNotNegative();
    } while (!derivative.accept(f.applyAsDouble(derivative.point())));
    return derivative.slope();
  }

  private static void check(
      DoubleUnaryOperator f, DoubleUnaryOperator exact, double from, double to) {
    SplittableRandom random = new SplittableRandom(3);
    for (int i = 0; i < 2_000; i++) {
      double x = random.nextDouble(from, to);
      double expected = exact.applyAsDouble(x);
      assertThat(slope(f, x, i % 2 * 2 - 1))
          .as("at %s", x)
          .isCloseTo(expected, within(1e-8 * Math.max(1, Math.abs(expected))));
    }
  }

  @Test
  void isGoodToEightPlaces() {
    check(Math::sin, Math::cos, -1000, 1000);
    check(Math::exp, Math::exp, -20, 20);
    check(Math::log, x -> 1 / x, 1e-4, 2);
    check(Math::log, x -> 1 / x, 1, 1e9);
    check(Math::tan, x -> 1 + Math.pow(Math.tan(x), 2), -1.55, 1.55);
    check(x -> x * x * x - 100 * x, x -> 3 * x * x - 100, -20, 20);
    check(x -> Math.sin(50 * x), x -> 50 * Math.cos(50 * x), -1, 1);
    check(x -> 1 / (1 + 25 * x * x), x -> -50 * x / Math.pow(1 + 25 * x * x, 2), -1, 1);
    check(x -> Math.exp(x) - 1 - x, Math::expm1, -1e-3, 1e-3);
  }

  @Test
  void seesOneSideOfAKink() {
    assertThat(slope(Math::abs, 0, 1)).isEqualTo(1);
    assertThat(slope(Math::abs, 0, -1)).isEqualTo(-1);
    assertThat(slope(Math::abs, -0.001, 1)).isCloseTo(-1, within(1e-9));
  }

  @Test
  void isUndefinedWhereTheFunctionIs() {
    assertThat(slope(Math::sqrt, 0, -1)).isNaN();
    assertThat(slope(Math::log, -1, 1)).isNaN();
  }
}
