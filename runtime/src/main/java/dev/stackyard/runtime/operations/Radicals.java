package dev.stackyard.runtime.operations;

import static dev.stackyard.runtime.elementary.Fma.fma;

/** The scalar code of the cube root. */
public class Radicals {

  /** The inverse cube root from 1 to 2, to five digits. */
  private static final double[] INVERSE_CUBE_ROOT = {
    1.7776471684890054,
    -1.5540274077106597,
    1.2271496200207155,
    -0.5865141615889806,
    0.15224956438221762,
    -0.016511679091286462
  };

  private static final double[] INVERSE_ROOTS_OF_TWOS = {1, 0.7937005259840998, 0.6299605249474366};
  private static final long ONE = Double.doubleToRawLongBits(1);

  protected Radicals() {}

  /** It refines the inverse root, which needs no division, and corrects by the exact residual. */
  public static double cbrt(double x) {
    long bits = Double.doubleToRawLongBits(x);
    int biased = (int) (bits >>> 52) & 0x7FF;
    if (biased == 0 || biased == 0x7FF) {
      return StrictMath.cbrt(x);
    }
    int thirds = biased / 3;
    int twos = biased - 3 * thirds;
    long mantissa = (bits & 0xF_FFFF_FFFF_FFFFL) | ONE;
    double reduced = Double.longBitsToDouble(mantissa + ((long) twos << 52));
    double guess =
        Polynomials.at(INVERSE_CUBE_ROOT, Double.longBitsToDouble(mantissa))
            * INVERSE_ROOTS_OF_TWOS[twos];
    double miss = fma(-reduced * guess, guess * guess, 1);
    double inverse = fma(guess * (1.0 / 3), miss, guess);
    double root = reduced * inverse * inverse;
    double square = root * root;
    double residual = fma(square, root, -reduced) + fma(root, root, -square) * root;
    double corrected = fma(-residual, inverse * inverse * (1.0 / 3), root);
    return Double.longBitsToDouble(
        (Double.doubleToRawLongBits(corrected) + ((long) (thirds - 341) << 52))
            | (bits & Long.MIN_VALUE));
  }
}
