package dev.stackyard.runtime.elementary;

import static dev.stackyard.runtime.elementary.Fma.fma;

/**
 * The angle of a point. The smaller coordinate over the larger is c + a remainder, where c is a
 * multiple of 1/64 and has its arctangent in a table.
 */
public final class Direction {
  private static final int STEPS = 64;
  private static final double PI_HIGH = Wide.pi().high();
  private static final double PI_LOW = Wide.pi().low();

  /** For each c from 0 to 1, the two parts of its arctangent. */
  private static final double[] TABLE = new double[2 * (STEPS + 1)];

  /** By octant: how many half turns to start from, and which way to go from there. */
  private static final double[] OCTANTS = {0, 1, 0.5, -1, 1, -1, 0.5, 1};

  static {
    Wide angle = Wide.of(0);
    for (int j = 1; j <= STEPS; j++) {
      angle =
          angle.plus(Wide.oddSeries(Wide.of(STEPS).over(Wide.of(STEPS * STEPS + j * (j - 1))), -1));
      TABLE[2 * j] = angle.high();
      TABLE[2 * j + 1] = angle.low();
    }
  }

  private Direction() {}

  /**
   * Takes absolute values, the larger of which is far from overflow and underflow. A table lookup
   * replaces the branches on the octant.
   */
  public static double of(double height, double x) {
    double width = Math.abs(x);
    double small = Math.min(height, width);
    double large = Math.max(height, width);
    double ratio = small / large;
    double ratioLow = fma(-ratio, large, small) * (1 / large);

    double shifted = fma(ratio, STEPS, 0x1.8p52);
    int index = 2 * (int) Double.doubleToRawLongBits(shifted);
    double c = (shifted - 0x1.8p52) / STEPS;
    double divisor = fma(ratio, c, 1);
    double inverse = 1 / divisor;
    double t = (ratio - c) * inverse;
    double tLow =
        (fma(-t, divisor, ratio - c) + fma(-t, fma(ratio, c, 1 - divisor), ratioLow)) * inverse;
    double t2 = t * t;
    double series = t * t2 * fma(t2, fma(t2, -1.0 / 7, 0.2), -1.0 / 3);
    double high = TABLE[index] + t;
    double low = (TABLE[index] - high + t) + (TABLE[index + 1] + tLow + series);

    int octant = 2 * (int) (2 * signBit(x) + signBit(width - height));
    double start = OCTANTS[octant] * PI_HIGH;
    double way = OCTANTS[octant + 1];
    double sum = fma(way, high, start);
    return sum + fma(way, low, fma(OCTANTS[octant], PI_LOW, fma(way, high, start - sum)));
  }

  private static long signBit(double value) {
    return Double.doubleToRawLongBits(value) >>> 63;
  }
}
