package dev.stackyard.runtime.services;

/**
 * Speeds up {@link Lists#segment} for a constant table. The table's range is cut into equal
 * buckets, so a search starts with only the segments that overlap one bucket.
 */
public final class SegmentIndex {
  private static final int BUCKETS_PER_KNOT = 2;

  private final double[] knots;
  private final double first;
  private final double bucketsPerUnit;
  private final int lastBucket;

  /** For each bucket, and one more, the last segment that starts in an earlier bucket; or 0. */
  private final int[] starts;

  private SegmentIndex(double[] knots, int buckets) {
    this.knots = knots;
    first = knots[0];
    bucketsPerUnit = buckets / (knots[knots.length - 1] - first);
    lastBucket = buckets - 1;
    starts = new int[buckets + 1];
    for (int segment = 0; segment < knots.length - 1; segment++) {
      starts[bucketOf(knots[segment]) + 1] = segment;
    }
    for (int bucket = 1; bucket <= buckets; bucket++) {
      starts[bucket] = Math.max(starts[bucket], starts[bucket - 1]);
    }
  }

  /** The table must not be empty. */
  public static SegmentIndex of(double[] knots) {
    SegmentIndex index = new SegmentIndex(knots, BUCKETS_PER_KNOT * knots.length);
    // In a very uneven table, searches of varying length would be mispredicted and gain nothing.
    return index.mostInOneBucket() > knots.length / 4 ? new SegmentIndex(knots, 1) : index;
  }

  public double segment(double x) {
    int bucket = bucketOf(x);
    int low = starts[bucket];
    // The first step is always taken, so that buckets of one and of two segments branch alike.
    int length = starts[bucket + 1] - low + 1;
    int half = length >>> 1;
    return Lists.search(knots, knots[low + half] <= x ? low + half : low, length - half, x);
  }

  /** This never decreases as x grows, so its rounding cannot change a result. */
  private int bucketOf(double x) {
    return Math.max(0, Math.min(lastBucket, (int) ((x - first) * bucketsPerUnit)));
  }

  private int mostInOneBucket() {
    int most = 0;
    for (int bucket = 0; bucket <= lastBucket; bucket++) {
      most = Math.max(most, starts[bucket + 1] - starts[bucket]);
    }
    return most;
  }
}
