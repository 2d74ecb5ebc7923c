package dev.stackyard.runtime.elementary;

import static dev.stackyard.runtime.elementary.Fma.fma;

/**
 * atan x as atan c + atan((x - c) / (1 + x c)), where c is x cut to six bits and has its arctangent
 * in a table. Small x need only the series, and large x only its reciprocal.
 */
public final class ArcTangent {
  private static final double SMALL = 1.0 / 32;
  private static final double LARGE = 32;
  private static final int STEP_SHIFT = 47;
  private static final long FIRST_STEP = Double.doubleToRawLongBits(SMALL) >> STEP_SHIFT;
  private static final int STEPS = 10 * 32 + 1;
  private static final double RIGHT_ANGLE_HIGH = Wide.pi().high() / 2;
  private static final double RIGHT_ANGLE_LOW = Wide.pi().low() / 2;

  /** For each c from 1/32 to 32, the two parts of its arctangent. */
  private static final double[] TABLE = new double[2 * STEPS];

  static {
    Wide angle = Wide.of(0);
    double previous = 0;
    for (int j = 0; j < STEPS; j++) {
      double c = Double.longBitsToDouble((FIRST_STEP + j) << STEP_SHIFT);
      angle = angle.plus(Wide.oddSeries(Wide.of(c - previous).over(Wide.of(1 + c * previous)), -1));
      TABLE[2 * j] = angle.high();
      TABLE[2 * j + 1] = angle.low();
      previous = c;
    }
  }

  private ArcTangent() {}

  public static double atan(double x) {
    double size = Math.abs(x);
    double angle;
    if (size >= LARGE) {
      angle = RIGHT_ANGLE_HIGH + plusSeries(RIGHT_ANGLE_LOW, -1 / size);
    } else if (size >= SMALL) {
      long step = (Double.doubleToRawLongBits(size) + (1L << (STEP_SHIFT - 1))) >> STEP_SHIFT;
      double c = Double.longBitsToDouble(step << STEP_SHIFT);
      int index = 2 * (int) (step - FIRST_STEP);
      angle = TABLE[index] + plusSeries(TABLE[index + 1], (size - c) / fma(size, c, 1));
    } else {
      angle = plusSeries(0, size);
    }
    return x > 0 ? angle : x == 0 ? x : -angle;
  }

  /** Adds atan t, for t up to 1/32 in size, to something tiny. */
  private static double plusSeries(double tiny, double t) {
    double t2 = t * t;
    double t4 = t2 * t2;
    double late = fma(t4, -1.0 / 11, fma(t2, 1.0 / 9, -1.0 / 7));
    return fma(t * t2, fma(t4, late, fma(t2, 0.2, -1.0 / 3)), t + tiny);
  }
}
