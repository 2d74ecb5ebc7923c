package dev.stackyard.runtime.solvers;

/** The samples of one piece, from which come its integral, its error and its suspected features. */
final class PieceSamples {
  private static final int POINTS = KronrodRule.POINTS;

  /** A step's two samples differ by this many times more than the pairs beside them. */
  private static final double STEP_CONTRAST = 8;

  /** The foot of a narrow peak stands this many times higher than the samples around it. */
  private static final double PEAK_CONTRAST = 1e3;

  /** Smooth peaks are mostly resolved by fewer halvings, so poles are looked for only from here. */
  private static final int POLE_DEPTH = 6;

  /**
   * Values whose lowest set bit is larger than this are exact numbers, such as 1 or 0.5, and not
   * noise.
   */
  private static final double COARSEST_NOISE = 0x1p-36;

  private final double[] values = new double[POINTS];

  void set(int index, double value) {
    values[index] = value;
  }

  double get(int index) {
    return values[index];
  }

  void estimate(Piece piece) {
    piece.atCentre = values[KronrodRule.CENTRE];
    piece.nonFiniteSamples = 0;
    for (int i = 0; i < POINTS; i++) {
      if (!Double.isFinite(values[i])) {
        piece.nonFiniteSamples++;
        values[i] = 0;
      }
    }
    double half = piece.halfWidth();
    piece.integral = half * KronrodRule.integral(values);
    piece.size = half * KronrodRule.integralOfSize(values);
    piece.error = half * KronrodRule.error(values, piece.atFrom, piece.atTo);
    if (!Double.isFinite(piece.atFrom) && !Double.isFinite(piece.atTo)) {
      // Opposite poles at the two ends cancel in both rules.
      piece.error = Math.max(piece.error, piece.size);
    }
    piece.feature = Piece.Feature.NONE;
    piece.roundingNoise = 0;
    int highest = highest();
    boolean isResolved = piece.error <= 1e-13 * piece.size;
    if (!keepsPeakInSight(piece, highest) || isResolved || piece.nonFiniteSamples > 0) {
      return;
    }
    piece.mayHidePeak = hasIsolatedMaximum(piece);
    piece.roundingNoise = 2 * half * lowestBit();
    if (!noteStep(piece)
        && piece.depth >= POLE_DEPTH
        && Math.abs(values[highest]) > Math.abs(at(piece, highest - 1))
        && Math.abs(values[highest]) > Math.abs(at(piece, highest + 1))) {
      note(piece, Piece.Feature.POLE, highest - 1, highest + 1);
    }
  }

  /** A sample, or the value at the nearer end for an index beyond the samples. */
  private double at(Piece piece, int index) {
    return index < 0 ? piece.atFrom : index < POINTS ? values[index] : piece.atTo;
  }

  private int highest() {
    int highest = 0;
    for (int i = 1; i < POINTS; i++) {
      highest = Math.abs(values[i]) > Math.abs(values[highest]) ? i : highest;
    }
    return highest;
  }

  /** A narrow peak that one sample has touched must not be lost when the nodes move. */
  private boolean keepsPeakInSight(Piece piece, int highest) {
    if (piece.peak > 4 * Math.abs(values[highest])
        && piece.peakAt > piece.from
        && piece.peakAt < piece.to) {
      piece.error = Math.max(piece.error, piece.peak * (piece.to - piece.from) / POINTS);
      return false;
    }
    piece.peak = Math.abs(values[highest]);
    piece.peakAt = piece.node(highest);
    piece.mayHidePeak = false;
    return true;
  }

  private boolean hasIsolatedMaximum(Piece piece) {
    for (int i = 0; i < POINTS; i++) {
      double height = Math.abs(values[i]);
      if (height > PEAK_CONTRAST * Math.abs(at(piece, i - 2))
          && height > PEAK_CONTRAST * Math.abs(at(piece, i + 2))) {
        return true;
      }
    }
    return false;
  }

  private boolean noteStep(Piece piece) {
    int steepest = 0;
    for (int i = 1; i <= POINTS; i++) {
      steepest = rise(piece, i) > rise(piece, steepest) ? i : steepest;
    }
    double beside = Math.max(rise(piece, steepest - 1), rise(piece, steepest + 1));
    if (rise(piece, steepest) > STEP_CONTRAST * beside) {
      note(piece, Piece.Feature.STEP, steepest - 1, steepest);
      // Two steps that lie evenly about the centre are invisible to the rules' difference.
      double gap = piece.featureTo - piece.featureFrom;
      piece.error = Math.max(piece.error, rise(piece, steepest) * gap / 4);
    }
    return piece.feature == Piece.Feature.STEP;
  }

  /** How far the sample of this index lies from the one before it. */
  private double rise(Piece piece, int index) {
    double rise = Math.abs(at(piece, index) - at(piece, index - 1));
    return Double.isFinite(rise) ? rise : 0;
  }

  private void note(Piece piece, Piece.Feature feature, int first, int last) {
    piece.feature = feature;
    piece.featureFrom = piece.node(first);
    piece.featureTo = piece.node(last);
    piece.atFeatureFrom = at(piece, first);
    piece.atFeatureTo = at(piece, last);
  }

  /** Cancellation leaves small multiples of one power of two. Returns that power, or 0. */
  private double lowestBit() {
    double grain = Double.POSITIVE_INFINITY;
    for (double value : values) {
      if (value != 0) {
        long significand = Double.doubleToRawLongBits(value) | 1L << 52;
        grain = Math.min(grain, Math.ulp(value) * (double) Long.lowestOneBit(significand));
      }
    }
    return grain <= COARSEST_NOISE ? grain : 0;
  }
}
