package dev.stackyard.compiler.cli.plot;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A stretch of coordinates, with round ticks. */
record Axis(Interval range, boolean isLog) {
  record Tick(double share, String label) {}

  /** Returns roughly {@code most} ticks or fewer. */
  List<Tick> ticks(int most) {
    List<Double> values = isLog ? logValues(most) : List.of();
    if (values.size() < 2) {
      values =
          roundValues(
              isLog ? new Interval(Math.pow(10, range.from()), Math.pow(10, range.to())) : range,
              most);
    }
    List<Double> shown = values;
    List<String> labels = Captions.ofTicks(shown);
    return IntStream.range(0, shown.size())
        .mapToObj(i -> new Tick(shareOf(shown.get(i)), labels.get(i)))
        .toList();
  }

  /** Reaches to the next round values, or on a log axis just beyond the ends. */
  Axis widened() {
    double step = step(range.length() / 20).doubleValue();
    return new Axis(
        new Interval(
            Math.floor(range.from() / step + 1e-9) * step,
            Math.ceil(range.to() / step - 1e-9) * step),
        isLog);
  }

  private double shareOf(double value) {
    return range.shareOf(isLog ? Math.log10(value) : value);
  }

  private List<Double> logValues(int most) {
    int stride = Math.max(1, step(range.length() / most).intValue());
    List<Double> values = new ArrayList<>();
    for (int power = Math.floorDiv((int) range.from() - 1, stride) * stride;
        power <= range.to() + 1;
        power += stride) {
      for (int lead : 3 * range.length() <= most ? List.of(1, 2, 5) : List.of(1)) {
        values.add(Double.parseDouble(lead + "e" + power));
      }
    }
    return values.stream().filter(value -> Math.abs(shareOf(value) - 0.5) <= 0.5 + 1e-9).toList();
  }

  private static List<Double> roundValues(Interval range, int most) {
    if (!(range.length() > 0 && Double.isFinite(range.length()))) {
      return List.of();
    }
    return roundValues(range, step(range.length() / most));
  }

  /** The multiples of a step within a range. */
  static List<Double> roundValues(Interval range, BigDecimal step) {
    double slack = 1e-9 * range.length();
    BigDecimal first =
        BigDecimal.valueOf(range.from() - slack)
            .divide(step, 0, RoundingMode.CEILING)
            .multiply(step);
    return Stream.iterate(first, step::add)
        .limit(2 + (long) (range.length() / step.doubleValue()))
        .map(BigDecimal::doubleValue)
        .filter(value -> value <= range.to() + slack)
        .toList();
  }

  /** The least of 1, 2 and 5 times a power of ten that is not below a size. */
  private static BigDecimal step(double size) {
    int power = (int) Math.floor(Math.log10(size));
    return IntStream.of(1, 2, 5, 10, 20)
        .mapToObj(lead -> BigDecimal.valueOf(lead, -power))
        .filter(step -> step.doubleValue() >= size * (1 - 1e-9))
        .findFirst()
        .orElseThrow();
  }

  /** Returns ticks whose labels fit side by side into the given width. */
  List<Tick> ticksWithin(int characters) {
    for (int most = Math.max(2, Math.min(12, characters / 7)); ; most--) {
      List<Tick> ticks = ticks(most);
      int longest = ticks.stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
      if (most == 2 || ticks.size() * (longest + 3) <= characters) {
        return ticks;
      }
    }
  }
}
