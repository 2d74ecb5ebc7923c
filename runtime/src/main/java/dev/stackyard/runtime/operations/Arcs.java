package dev.stackyard.runtime.operations;

import static dev.stackyard.runtime.elementary.Fma.fma;

import dev.stackyard.runtime.elementary.Direction;

/** The scalar code of the arcsine, the arccosine and the angle of a point. */
public class Arcs {
  private static final double RIGHT_ANGLE_HIGH = Math.PI / 2;
  private static final double RIGHT_ANGLE_LOW = 6.123233995736766e-17;

  /** (asin(x)/x - 1)/x² in x², up to x = 1/2. */
  private static final double[] ARCSINE = {
    0.16666666666666669,
    0.07499999999998433,
    0.04464285714635543,
    0.030381944138531247,
    0.02237217294214989,
    0.017352392720869973,
    0.013971212973552933,
    0.011479177415184906,
    0.01032281435018578,
    0.005457506718640358,
    0.01740087944269402,
    -0.014851887071247204,
    0.028757851367421566
  };

  protected Arcs() {}

  public static double asin(double x) {
    double size = Math.abs(x);
    if (!(size < 1)) {
      return StrictMath.asin(x);
    }
    return size <= 0.5 ? fma(x, excess(x * x), x) : Math.copySign(fromHalfAngle(size, 1, -2), x);
  }

  public static double acos(double x) {
    double size = Math.abs(x);
    if (!(size < 1)) {
      return StrictMath.acos(x);
    } else if (size > 0.5) {
      double sign = Math.copySign(1, x);
      return fromHalfAngle(size, 1 - sign, 2 * sign);
    }
    double high = RIGHT_ANGLE_HIGH - x;
    return high + fma(-x, excess(x * x), (RIGHT_ANGLE_HIGH - high - x) + RIGHT_ANGLE_LOW);
  }

  public static double atan2(double y, double x) {
    double large = Math.max(Math.abs(y), Math.abs(x));
    if (!(large > 0 && large <= Double.MAX_VALUE)) {
      return StrictMath.atan2(y, x);
    } else if (large < 0x1p-100 || large > 0x1p900) {
      double scale = large < 1 ? 0x1p500 : 0x1p-200;
      return atan2(y * scale, x * scale);
    }
    return Math.copySign(Direction.of(Math.abs(y), x), y);
  }

  /** Returns a number of right angles plus a multiple of the angle whose sine is √((1 - x)/2). */
  private static double fromHalfAngle(double x, double rightAngles, double multiple) {
    double square = (1 - x) / 2;
    double sine = Math.sqrt(square);
    double rest = fma(sine, excess(square), fma(-sine, sine, square) / (2 * sine));
    double start = rightAngles * RIGHT_ANGLE_HIGH;
    double high = fma(multiple, sine, start);
    return high
        + fma(multiple, rest, fma(rightAngles, RIGHT_ANGLE_LOW, fma(multiple, sine, start - high)));
  }

  private static double excess(double square) {
    return square * Polynomials.at(ARCSINE, square);
  }
}
