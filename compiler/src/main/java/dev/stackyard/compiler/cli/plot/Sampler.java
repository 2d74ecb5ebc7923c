package dev.stackyard.compiler.cli.plot;

import java.util.stream.DoubleStream;

/** Refines a coarse scan where the curve bends or ends, and breaks the curve at jumps. */
final class Sampler {
  /** As shares of the frame's height: a bend and a jump that would show. */
  private static final double BEND = 0.0005;

  private static final double JUMP = 0.005;

  private static final int MAX_DEPTH = 7;
  private static final int MAX_BISECTIONS = 45;

  /** Evaluations between two points of the scan. Noise would take any number. */
  private static final int BUDGET = 600;

  private final CoarseScan scan;
  private final Interval frame;
  private final DoubleStream.Builder xs = DoubleStream.builder();
  private final DoubleStream.Builder ys = DoubleStream.builder();
  private int budget;
  private double lastHeight = Double.NaN;

  private record Sample(double x, double y) {}

  private Sampler(CoarseScan scan, Interval frame) {
    this.scan = scan;
    this.frame = frame;
  }

  static Curve curve(String name, CoarseScan survey, Interval frame) {
    Sampler sampler = new Sampler(survey, frame);
    Sample left = new Sample(survey.xs[0], survey.ys[0]);
    sampler.add(left);
    for (int i = 1; i < survey.xs.length; i++) {
      Sample right = new Sample(survey.xs[i], survey.ys[i]);
      sampler.budget = BUDGET;
      sampler.refine(left, right, 0);
      sampler.add(right);
      left = right;
    }
    return new Curve(name, sampler.xs.build().toArray(), sampler.ys.build().toArray(), true);
  }

  /** Adds the points that belong between two. */
  private void refine(Sample left, Sample right, int depth) {
    if (budget <= 0) {
      return;
    } else if (depth == MAX_DEPTH) {
      closeIn(left, right);
      return;
    }
    Sample middle = between(left, right);
    boolean isStraight =
        !spansFrame(height(left), height(right))
            && Math.abs(height(middle) - (height(left) + height(right)) / 2) < BEND;
    boolean isAbsent =
        Double.isNaN(height(left)) && Double.isNaN(height(middle)) && Double.isNaN(height(right));
    if (!isStraight && !isAbsent) {
      refine(left, middle, depth + 1);
      add(middle);
      refine(middle, right, depth + 1);
    }
  }

  /**
   * Bisects a steep stretch. A continuous rise shrinks. A jump or the end of the domain does not,
   * and gets a gap.
   */
  private void closeIn(Sample from, Sample to) {
    Sample left = from;
    Sample right = to;
    for (int i = 0; i < MAX_BISECTIONS; i++) {
      if (rise(left, right) < JUMP) {

        return;
      }
      Sample middle = between(left, right);
      if (spansFrame(height(left), height(right)) && Math.abs(height(middle) - 0.5) <= 0.5) {
        closeIn(left, middle);
        add(middle);
        closeIn(middle, right);
        return;
      } else if (rise(left, middle) > rise(middle, right)) {
        right = middle;
      } else {
        left = middle;
      }
    }
    add(left);
    add(new Sample(left.x, Double.NaN));
    add(right);
  }

  private double rise(Sample left, Sample right) {
    boolean hasLeft = !Double.isNaN(height(left));
    boolean hasRight = !Double.isNaN(height(right));
    return hasLeft && hasRight
        ? Math.abs(height(right) - height(left))
        : hasLeft == hasRight ? 0 : Double.POSITIVE_INFINITY;
  }

  /** What happens far outside the frame does not matter. */
  private double height(Sample sample) {
    return Double.isFinite(sample.y)
        ? Math.max(-0.1, Math.min(1.1, frame.shareOf(sample.y)))
        : Double.NaN;
  }

  private Sample between(Sample left, Sample right) {
    budget--;
    double x = left.x + (right.x - left.x) / 2;
    return new Sample(x, scan.function.applyAsDouble(x));
  }

  private static boolean spansFrame(double from, double to) {
    return Math.min(from, to) < 0 && Math.max(from, to) > 1;
  }

  /**
   * Joins points across the whole frame only if a sample lies inside it. Otherwise they straddle a
   * pole.
   */
  private void add(Sample sample) {
    if (spansFrame(lastHeight, height(sample))) {
      xs.add(sample.x);
      ys.add(Double.NaN);
    }
    lastHeight = height(sample);
    xs.add(sample.x);
    ys.add(sample.y);
  }
}
