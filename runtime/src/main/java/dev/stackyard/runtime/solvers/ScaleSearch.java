package dev.stackyard.runtime.solvers;

/**
 * Probes a range whose samples were all 0, at many distances from 0 and from each end. It keeps the
 * highest point of each stretch where the function is not 0.
 */
final class ScaleSearch {
  private static final double NEAREST = 1e-36;
  private static final double FURTHEST = 1e36;
  private static final int EVEN_PROBES = 509;
  private static final int MAX_SIGHTINGS = 64;

  /** The probes move away from an origin in one of these ways, each in its turn. */
  private enum Walk {
    UP_FROM_ZERO,
    DOWN_FROM_ZERO,
    UP_FROM_LOW,
    DOWN_FROM_HIGH,
    EVEN
  }

  private static final Walk[] WALKS = Walk.values();

  private final double[] positions = new double[MAX_SIGHTINGS];
  private final double[] heights = new double[MAX_SIGHTINGS];
  private int sightings;
  private boolean isInSight;
  private double low;
  private double high;
  private int walk;
  private double distance;

  /** Returns false if the range has no room for a probe. */
  boolean start(double from, double to) {
    low = from;
    high = to;
    sightings = 0;
    isInSight = false;
    walk = 0;
    distance = 0;
    return advance();
  }

  double point() {
    return switch (WALKS[walk]) {
      case UP_FROM_ZERO -> distance;
      case DOWN_FROM_ZERO -> -distance;
      case UP_FROM_LOW -> low + distance;
      case DOWN_FROM_HIGH -> high - distance;
      case EVEN -> low * (1 - distance / EVEN_PROBES) + high * (distance / EVEN_PROBES);
    };
  }

  /** Takes the value at {@link #point}, and returns whether the search is over. */
  boolean accept(double value) {
    if (value == 0 || !Double.isFinite(value)) {
      isInSight = false;
      return !advance();
    }
    if (!isInSight && sightings < MAX_SIGHTINGS) {
      heights[sightings++] = 0;
      isInSight = true;
    }
    if (isInSight && Math.abs(value) > heights[sightings - 1]) {
      positions[sightings - 1] = point();
      heights[sightings - 1] = Math.abs(value);
    }
    return !advance();
  }

  private boolean advance() {
    while (walk < WALKS.length) {
      distance = nextDistance();
      if (distance > (WALKS[walk] == Walk.EVEN ? EVEN_PROBES : FURTHEST)) {
        walk++;
        distance = 0;
        isInSight = false;
      } else if (point() > low && point() < high) {
        return true;
      }
    }
    return false;
  }

  /**
   * A Gaussian underflows beyond 38 standard deviations. Steps of 2% therefore find one whose mean
   * is up to 4,000 deviations from 0.
   */
  private double nextDistance() {
    return switch (WALKS[walk]) {
      case UP_FROM_ZERO, DOWN_FROM_ZERO ->
          Math.max(NEAREST, distance * (distance >= 1 && distance < 1e6 ? 1.02 : 1.25));
      case UP_FROM_LOW -> low == 0 ? Double.POSITIVE_INFINITY : Math.max(NEAREST, 2 * distance);
      case DOWN_FROM_HIGH -> high == 0 ? Double.POSITIVE_INFINITY : Math.max(NEAREST, 2 * distance);
      case EVEN -> distance + 1;
    };
  }

  /** Makes a piece look again at the highest sighting within it. */
  void markPeaks(Piece piece) {
    for (int i = 0; i < sightings; i++) {
      double t = piece.toT(positions[i]);
      if (t > piece.from && t < piece.to && piece.weigh(heights[i], t) > piece.peak) {
        piece.peak = piece.weigh(heights[i], t);
        piece.peakAt = t;
        piece.mayHidePeak = true;
      }
    }
  }
}
