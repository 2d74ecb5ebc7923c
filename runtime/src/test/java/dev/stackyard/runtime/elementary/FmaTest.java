package dev.stackyard.runtime.elementary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FmaTest {
  @Test
  void theEmulationHasTheSameBits() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 1_000_000; i++) {
      double a = operand(random);
      double b = operand(random);
      double c =
          random.nextBoolean()
              ? operand(random)
              : Math.scalb(-a * b, random.nextInt(3) * random.nextInt(-54, 55));
      if (Double.compare(Fma.emulate(a, b, c), Math.fma(a, b, c)) != 0) {
        assertThat((Double) Fma.emulate(a, b, c))
            .as("%s %s %s", a, b, c)
            .isEqualTo((Double) Math.fma(a, b, c));
      }
    }
  }

  /** Few bits make ties, where rounding twice goes wrong. */
  private static double operand(SplittableRandom random) {
    return switch (random.nextInt(5)) {
      case 0 -> Double.longBitsToDouble(random.nextLong());
      case 1 ->
          Math.scalb(
              1 + Math.scalb(random.nextInt(-3, 4) * 1.0, -random.nextInt(20, 54)),
              random.nextInt(-60, 60));
      case 2 -> random.nextInt(-2, 3) * -0.5;
      default -> random.nextDouble(-2, 2);
    };
  }
}
