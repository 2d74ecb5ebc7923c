package dev.stackyard.compiler.cli.plot;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** A stretch of an axis. */
public record Interval(double from, double to) {
  /** Beyond this, a difference could overflow. */
  static final double LIMIT = 1e300;

  /** Ends that are closer than this share of their size differ only by rounding. */
  private static final double FINEST = 1e-13;

  /** The least that holds all the finite values, if there are any. */
  static Optional<Interval> around(DoubleStream values) {
    DoubleSummaryStatistics finite =
        values
            .filter(Double::isFinite)
            .map(value -> Math.max(-LIMIT, Math.min(LIMIT, value)))
            .summaryStatistics();
    return finite.getCount() == 0
        ? Optional.empty()
        : Optional.of(new Interval(finite.getMin(), finite.getMax()));
  }

  double length() {
    return to - from;
  }

  double at(double share) {
    return share == 1 ? to : from + share * length();
  }

  double shareOf(double value) {
    return (value - from) / length();
  }

  Interval union(Interval other) {
    return new Interval(Math.min(from, other.from), Math.max(to, other.to));
  }

  /** Whether it runs upwards, and has room for ticks that can be told apart. */
  public boolean isDrawable() {
    double size = Math.max(Math.abs(from), Math.abs(to));
    return size <= LIMIT && length() > FINEST * size && length() > 1 / LIMIT;
  }

  /** Widens an interval that holds a single value. */
  Interval drawable() {
    double room = Math.abs(from) < 1e10 / LIMIT ? 1 : Math.abs(from) / 10;
    return isDrawable() ? this : new Interval(from - room, to + room);
  }
}
