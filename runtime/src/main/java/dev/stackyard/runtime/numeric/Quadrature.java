package dev.stackyard.runtime.numeric;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An adaptive integral. It halves the piece with the largest error until the errors add up to less
 * than the tolerance. An infinite range ends in a tail, which is integrated over t = 1/x.
 */
public final class Quadrature implements Sampling {
  /** Tighter than the documented tolerance, since the errors are only estimates. */
  private static final double TOLERANCE = 5e-11;

  /** Where the parts cancel, the error that rounding leaves, as a share of their sizes. */
  private static final double ROUNDING = 1e-14;

  private static final int MAX_PIECES = 4_000;

  /** While every sample is 0, so many pieces are searched for something else. */
  private static final int SEARCHED_PIECES = 32;

  private final List<Piece> pieces = new ArrayList<>();
  private final EndSeries[] series = new EndSeries[8];
  private final double[] samples = new double[KronrodRule.POINTS];
  private int count;

  /** The pieces that the range was first cut into, whose ends have to be sampled too. */
  private int parts;

  private Piece current = new Piece();
  private int currentIndex;
  private int sample;
  private int lastToSample;
  private double sign;
  private double result;
  private double largestSample;

  /** The latest halving: its halves, and the value of the whole. */
  private Piece left = current;

  private Piece right = current;
  private double whole;

  /** A stretch of the range. In a tail, x is {@code origin + scale/t}; elsewhere the scale is 0. */
  private static final class Piece {
    double origin;
    double scale;
    double from;
    double to;
    double atFrom;
    double atTo;
    double atCentre;
    double value;
    double size;
    double error;
    @Nullable EndSeries seriesAtFrom;
    @Nullable EndSeries seriesAtTo;

    /** The largest sample seen in it, by itself or by the piece that it was part of, and where. */
    double peak;

    double peakAt;

    double centre() {
      return from / 2 + to / 2;
    }

    double node(int index) {
      return centre() + (to / 2 - from / 2) * KronrodRule.node(index);
    }

    /** Below this, rounding moves the nodes too far, or their powers leave the range of doubles. */
    boolean canBeHalved() {
      return to - from > Math.max(1e-100, 0x1p12 * Math.ulp(centre()));
    }
  }

  public void start(double from, double to) {
    sign = from > to ? -1 : 1;
    double low = Math.min(from, to);
    double high = Math.max(from, to);
    count = 0;
    largestSample = 0;
    result = from == to ? 0 : Double.NaN;
    if (!(low < high) || (Double.isFinite(low) && Double.isFinite(high))) {
      addPart(0, 0, low, high);
    } else {
      // The finite part takes in 0 if it can, since that is where most functions have their bulk.
      double near = Double.isFinite(low) ? low : Math.min(high, 0) - Math.max(1, -high);
      double far = Double.isFinite(high) ? high : Math.max(low, 0) + Math.max(1, low);
      if (near < 0 && far > 0) {
        addPart(0, 0, near, 0);
        addPart(0, 0, 0, far);
      } else {
        addPart(0, 0, near, far);
      }
      if (Double.isInfinite(low)) {
        addPart(near + 1, -1, 0, 1);
      }
      if (Double.isInfinite(high)) {
        addPart(far - 1, 1, 0, 1);
      }
    }
    parts = count;
    lastToSample = count - 1;
    beginPiece(0, -2);
  }

  @Override
  public double point() {
    double t = abscissa();
    return current.scale == 0 ? t : current.origin + current.scale / t;
  }

  @Override
  public double result() {
    return result;
  }

  @Override
  public boolean accept(double value, double ignoredSlope) {
    if (!(current.from < current.to)) {
      return true;
    }
    double t = abscissa();
    double weighted = current.scale == 0 ? value : value / t / t;
    if (sample == -2) {
      current.atFrom = weighted;
    } else if (sample == -1) {
      current.atTo = weighted;
    } else {
      samples[sample] = weighted;
    }
    if (++sample < KronrodRule.POINTS) {
      return false;
    } else if (!estimate(current)) {
      return true;
    } else if (currentIndex < lastToSample) {
      beginPiece(count == parts ? currentIndex + 1 : lastToSample, count == parts ? -2 : 0);
      return false;
    } else if (count > parts) {
      noteHalving();
    }
    return !refine();
  }

  private double abscissa() {
    if (sample < 0) {
      return sample == -2 ? current.from : current.to;
    }
    return current.node(sample);
  }

  /** Samples -2 and -1 are the ends. The far end of a tail is never asked for. */
  private void beginPiece(int index, int firstSample) {
    currentIndex = index;
    current = pieces.get(index);
    sample = firstSample == -2 && current.scale != 0 ? -1 : firstSample;
  }

  private Piece addPiece(double origin, double scale, double from, double to) {
    if (count == pieces.size()) {
      pieces.add(new Piece());
    }
    Piece piece = pieces.get(count++);
    piece.origin = origin;
    piece.scale = scale;
    piece.from = from;
    piece.to = to;
    piece.peak = 0;
    return piece;
  }

  private void addPart(double origin, double scale, double from, double to) {
    Piece part = addPiece(origin, scale, from, to);
    part.atFrom = Double.NaN;
    part.seriesAtFrom = freshSeries(2 * count - 2);
    part.seriesAtTo = freshSeries(2 * count - 1);
  }

  private EndSeries freshSeries(int index) {
    series[index] = series[index] == null ? new EndSeries() : series[index];
    series[index].reset();
    return series[index];
  }

  /** One sample that is not finite can be stepped round. Returns false if there are more. */
  private boolean estimate(Piece piece) {
    piece.atCentre = samples[KronrodRule.CENTRE];
    int holes = 0;
    double nearer = piece.atTo;
    for (int i = KronrodRule.POINTS - 1; i >= 0; i--) {
      if (Double.isFinite(samples[i])) {
        largestSample = Math.max(largestSample, Math.abs(samples[i]));
      } else {
        // Far out in a tail that has died away, overflow may turn 0 into NaN.
        boolean hasDiedAway =
            piece.scale != 0
                && Double.isNaN(samples[i])
                && Math.abs(nearer) <= 1e-30 * largestSample;
        holes += hasDiedAway ? 0 : 1;
        samples[i] = 0;
        piece.atCentre = hasDiedAway && i == KronrodRule.CENTRE ? 0 : piece.atCentre;
      }
      nearer = samples[i];
    }
    double half = piece.to / 2 - piece.from / 2;
    piece.value = half * KronrodRule.integral(samples);
    piece.size = half * KronrodRule.integralOfSize(samples);
    piece.error =
        holes > 0
            ? Double.POSITIVE_INFINITY
            : half * KronrodRule.error(samples, piece.atFrom, piece.atTo);
    keepPeakInSight(piece);
    return holes <= 1;
  }

  /** A narrow peak that one sample has touched must not be lost when the nodes move. */
  private void keepPeakInSight(Piece piece) {
    int highest = 0;
    for (int i = 1; i < KronrodRule.POINTS; i++) {
      highest = Math.abs(samples[i]) > Math.abs(samples[highest]) ? i : highest;
    }
    if (piece.peak > 4 * Math.abs(samples[highest])
        && piece.peakAt > piece.from
        && piece.peakAt < piece.to) {
      piece.error =
          Math.max(piece.error, piece.peak * (piece.to - piece.from) / KronrodRule.POINTS);
    } else {
      piece.peak = Math.abs(samples[highest]);
      piece.peakAt = piece.node(highest);
    }
  }

  private void noteHalving() {
    EndSeries atEnd = left.seriesAtFrom != null ? left.seriesAtFrom : right.seriesAtTo;
    if (atEnd != null && (left.seriesAtFrom == null || right.seriesAtTo == null)) {
      Piece end = left.seriesAtFrom != null ? left : right;
      atEnd.add(left.value + right.value - whole, end.to - end.from, end.value);
      end.error = atEnd.errorOfEnd(end.error);
    }
  }

  /** Starts on the next halving, or returns false once the result is settled. */
  private boolean refine() {
    while (true) {
      // A sum that starts at -0 stays there only if every sample is -0, which marks a flat slope.
      double sum = -0.0;
      double size = 0;
      double error = 0;
      int worst = 0;
      for (int i = 0; i < count; i++) {
        Piece piece = pieces.get(i);
        sum += piece.value;
        size += piece.size;
        error += piece.error;
        worst = urgency(piece) > urgency(pieces.get(worst)) ? i : worst;
      }
      boolean searching = size == 0 && count < SEARCHED_PIECES && pieces.get(worst).canBeHalved();
      if (error <= Math.max(TOLERANCE * Math.abs(sum), ROUNDING * size)
          && !searching
          && Double.isFinite(sum)) {
        result = sum == 0 ? sum : sign * sum;
        return false;
      } else if (count < MAX_PIECES && pieces.get(worst).canBeHalved()) {
        halve(worst);
        return true;
      } else if (count == MAX_PIECES || !extrapolate(pieces.get(worst))) {
        return false;
      }
    }
  }

  /** Where there is no error to go by, the piece that covers most, or else a tail's far end. */
  private double urgency(Piece piece) {
    if (largestSample > 0 || piece.error > 0) {
      return piece.error;
    }
    return -1 / (piece.scale == 0 ? piece.to - piece.from : (piece.to - piece.from) / piece.to);
  }

  private void halve(int index) {
    left = pieces.get(index);
    right = addPiece(left.origin, left.scale, left.centre(), left.to);
    whole = left.value;
    right.peak = left.peak;
    right.peakAt = left.peakAt;
    right.atFrom = left.atCentre;
    right.atTo = left.atTo;
    right.seriesAtFrom = null;
    right.seriesAtTo = left.seriesAtTo;
    left.to = right.from;
    left.atTo = left.atCentre;
    left.seriesAtTo = null;
    lastToSample = count - 1;
    beginPiece(index, 0);
  }

  /** The last resort, since a function that only comes near a singularity would mislead it. */
  private boolean extrapolate(Piece end) {
    EndSeries atEnd = end.seriesAtFrom != null ? end.seriesAtFrom : end.seriesAtTo;
    if (atEnd == null) {
      return false;
    }
    double edge = end.seriesAtFrom != null ? end.from : end.to;
    double within = 0;
    for (int i = 0; i < count; i++) {
      Piece piece = pieces.get(i);
      boolean sameSide = end.seriesAtFrom != null ? piece.from >= edge : piece.to <= edge;
      if (piece.scale == end.scale && sameSide && Math.abs(piece.centre() - edge) < atEnd.width()) {
        within += piece.value;
        piece.value = 0;
        piece.error = 0;
      }
    }
    end.value = atEnd.integral();
    end.error = atEnd.error(within);
    end.seriesAtFrom = null;
    end.seriesAtTo = null;
    return true;
  }
}
