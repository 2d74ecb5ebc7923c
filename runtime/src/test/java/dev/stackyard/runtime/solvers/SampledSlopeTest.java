package dev.stackyard.runtime.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampledSlopeTest {
  private static double slope(DoubleUnaryOperator function, double at, double side) {
    SampledSlope method = new SampledSlope();
    method.start(at, side);
    boolean isDone = false;
    while (!isDone) {
      isDone = method.accept(function.applyAsDouble(method.point()), Double.NaN);
    }
    return method.result();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 0.5, 3, 1e9})
  void theStepsFollowTheScaleOfThePoint(double at) {
    assertThat(slope(Math::log, at, 1) * at).isCloseTo(1, within(1e-7));
    assertThat(slope(Math::log, at, -1) * at).isCloseTo(1, within(1e-7));
  }

  @Test
  void eachSideOfAKinkHasItsOwnSlope() {
    assertThat(slope(Math::abs, 0, 1)).isCloseTo(1, within(1e-9));
    assertThat(slope(Math::abs, 0, -1)).isCloseTo(-1, within(1e-9));
  }

  @Test
  void aJumpHasNoSlope() {
    assertThat(slope(Math::floor, 2, -1)).isNaN();
  }
}
