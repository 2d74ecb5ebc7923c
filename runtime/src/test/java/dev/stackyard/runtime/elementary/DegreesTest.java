package dev.stackyard.runtime.elementary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class DegreesTest {
  @Test
  void wholeAnswersAreExactOnEveryTurn() {
    for (double turn : new double[] {-720, 0, 360, 360e9}) {
      assertThat(Degrees.sin(turn + 150)).isEqualTo(0.5);
      assertThat(Degrees.sin(turn + 180)).isZero();
      assertThat(Degrees.cos(turn + 240)).isEqualTo(-0.5);
      assertThat(Degrees.cos(turn + 270)).isZero();
      assertThat(Degrees.tan(turn + 135)).isEqualTo(-1);
    }
    assertThat(Degrees.asin(-0.5)).isEqualTo(-30);
    assertThat(Degrees.acos(-0.5)).isEqualTo(120);
    assertThat(Degrees.acos(-1)).isEqualTo(180);
    assertThat(Degrees.tan(90)).isInfinite();
  }

  @Test
  void otherAnglesAgreeWithRadians() {
    for (double angle = -399.3; angle < 400; angle += 7.1) {
      double radians = Math.toRadians(angle);
      assertThat(Degrees.sin(angle)).isCloseTo(Math.sin(radians), within(1e-14));
      assertThat(Degrees.cos(angle)).isCloseTo(Math.cos(radians), within(1e-14));
      assertThat(Degrees.tan(angle)).isCloseTo(Math.tan(radians), withinPercentage(1e-9));
    }
  }
}
