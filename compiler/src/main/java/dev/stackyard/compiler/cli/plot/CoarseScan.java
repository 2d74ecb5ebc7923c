package dev.stackyard.compiler.cli.plot;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Samples a function, at even steps, to find the heights that are worth showing. */
final class CoarseScan {
  private static final int STEPS = 600;

  /** Each round looks four times closer at an extreme. */
  private static final int ZOOMS = 10;

  /** The share of a curve that may run out of the frame towards a pole. */
  private static final double TAIL = 0.1;

  final DoubleUnaryOperator function;
  final double[] xs = new double[STEPS + 1];
  final double[] ys;

  CoarseScan(DoubleUnaryOperator function, Interval across) {
    this.function = function;
    // The steps are a little uneven, so that no period of the function can hide between them.
    Arrays.setAll(
        xs,
        i ->
            across.at(
                (i + (i % (STEPS / 2) == 0 ? 0 : 0.3 * StrictMath.sin((double) i * i))) / STEPS));
    ys = Arrays.stream(xs).map(function).toArray();
  }

  /**
   * The function's range of values, without its approaches to poles. Empty if it is nowhere finite.
   */
  Optional<Interval> heights() {
    double[] sorted = Arrays.stream(ys).filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0) {
      return Optional.empty();
    }
    int tail = (int) (TAIL * sorted.length);
    double low = sorted[tail];
    double high = sorted[sorted.length - 1 - tail];
    double room = 0.6 * high - 0.6 * low;
    double median = sorted[sorted.length / 2];
    return Interval.around(
        DoubleStream.of(
            low,
            high,
            peak(-1, median, high - low).orElse(low - room),
            peak(1, median, high - low).orElse(high + room)));
  }

  /**
   * The highest or, with a sign of -1, the lowest value. Empty if it keeps growing as we close in.
   */
  private OptionalDouble peak(int sign, double median, double spread) {
    int best = best(ys, sign);
    Peak near =
        zoom(
            new Peak(
                new Interval(xs[Math.max(best - 1, 0)], xs[Math.min(best + 1, STEPS)]),
                ys[best],
                false),
            sign);
    Peak nearer = zoom(near, sign);
    // Overflow or rounding noise stops a pole's growth early, but leaves no smooth top.
    boolean isPole =
        Math.abs(nearer.height - median) > 10 * Math.abs(near.height - median)
            || (nearer.isErratic && Math.abs(nearer.height - median) > 100 * spread);
    // A logarithm creeps towards its pole, and the samples themselves show enough of it.
    boolean creeps = Math.abs(nearer.height - near.height) > 0.05 * Math.abs(near.height - median);
    return isPole ? OptionalDouble.empty() : OptionalDouble.of(creeps ? ys[best] : nearer.height);
  }

  /** It is erratic if the values around it have overflowed, or have jumped up and down. */
  private record Peak(Interval window, double height, boolean isErratic) {}

  private Peak zoom(Peak start, int sign) {
    Peak peak = start;
    for (int round = 0; round < ZOOMS; round++) {
      Interval window = peak.window;
      double[] values =
          IntStream.rangeClosed(0, 8)
              .mapToDouble(i -> function.applyAsDouble(window.at(i / 8.0)))
              .toArray();
      int best = best(values, sign);
      boolean gains = Double.isFinite(values[best]) && sign * values[best] > sign * peak.height;
      peak =
          new Peak(
              new Interval(
                  window.at(Math.max(best - 1, 0) / 8.0), window.at(Math.min(best + 1, 8) / 8.0)),
              gains ? values[best] : peak.height,
              peak.isErratic || isErratic(values, sign, round > 1));
    }
    return peak;
  }

  private static boolean isErratic(double[] values, int sign, boolean isClose) {
    int best = best(values, sign);
    for (int i = 0; i < values.length; i++) {
      double nearer = values[i + Integer.signum(best - i)];
      boolean risesAgain = sign * (values[i] - nearer) > 0.25 * Math.abs(values[best]);
      if (sign * values[i] == Double.POSITIVE_INFINITY || (isClose && risesAgain)) {
        return true;
      }
    }
    return false;
  }

  private static int best(double[] values, int sign) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      if (Double.isFinite(values[i])
          && (!Double.isFinite(values[best]) || sign * values[i] > sign * values[best])) {
        best = i;
      }
    }
    return best;
  }
}
