package dev.stackyard.runtime.elementary;

/** Trigonometry in degrees, exact wherever the true value is a double. */
public final class Degrees {

  private Degrees() {}

  public static double sin(double angle) {
    return sinAfterQuarterTurns(angle, 0);
  }

  public static double cos(double angle) {
    return sinAfterQuarterTurns(angle, 1);
  }

  public static double tan(double angle) {
    double rest = Math.IEEEremainder(angle, 180);
    double size = Math.abs(rest);
    if (size == 45) {
      return Math.signum(rest);
    }
    return size < 45 ? tangent(rest) : Math.signum(rest) / tangent(90 - size);
  }

  private static double tangent(double angle) {
    return Circular.tan(Math.toRadians(angle));
  }

  public static double asin(double x) {
    return Math.abs(x) == 0.5 ? 60 * x : Math.toDegrees(StrictMath.asin(x));
  }

  public static double acos(double x) {
    return Math.abs(x) == 0.5 ? 90 - 60 * x : Math.toDegrees(StrictMath.acos(x));
  }

  /** Reduces the angle to at most 45 degrees before converting it, since that step is exact. */
  private static double sinAfterQuarterTurns(double angle, int turns) {
    double withinCircle = Math.abs(angle) <= 360 ? angle : angle % 360;
    double quarters = Math.rint(withinCircle / 90);
    double rest = withinCircle - 90 * quarters;
    int quadrant = ((int) quarters + turns) & 3;
    double radians = Math.toRadians(rest);
    double value;
    if (quadrant % 2 == 1) {
      value = Circular.cos(radians);
    } else {
      value = Math.abs(rest) == 30 ? rest / 60 : Circular.sin(radians);
    }
    return quadrant < 2 ? value : 0 - value;
  }
}
