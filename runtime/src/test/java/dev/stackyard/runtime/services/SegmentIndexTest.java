package dev.stackyard.runtime.services;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SegmentIndexTest {
  static Stream<double[]> tables() {
    SplittableRandom random = new SplittableRandom(1);
    double infinity = Double.POSITIVE_INFINITY;
    return Stream.of(
        new double[] {5},
        new double[] {5, 7},
        new double[] {-infinity, -1, 0, 1, infinity},
        new double[] {-Double.MAX_VALUE, -1, 0, 1, Double.MAX_VALUE},
        IntStream.range(0, 100).mapToDouble(k -> k * Double.MIN_VALUE).toArray(),
        IntStream.range(0, 100).mapToDouble(k -> 0.1 * k - 3).toArray(),
        IntStream.range(0, 100).mapToDouble(k -> Math.pow(1.5, k)).toArray(),
        IntStream.range(0, 1000).mapToDouble(k -> k * k).toArray(),
        random.doubles(500, -1e9, 1e9).sorted().toArray());
  }

  @ParameterizedTest
  @MethodSource("tables")
  void findsTheSegmentThatAScanFinds(double[] knots) {
    SegmentIndex index = SegmentIndex.of(knots);
    double[] keys =
        DoubleStream.concat(
                DoubleStream.of(knots)
                    .flatMap(x -> DoubleStream.of(Math.nextDown(x), x, Math.nextUp(x), 1.01 * x)),
                DoubleStream.of(
                    Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, -0.0))
            .toArray();

    for (double x : keys) {
      int expected =
          1 + IntStream.range(0, knots.length - 1).filter(i -> knots[i] <= x).max().orElse(0);
      assertThat(index.segment(x)).as("at %s", x).isEqualTo(expected);
      assertThat(Lists.segment(knots, x)).as("at %s", x).isEqualTo(expected);
    }
  }
}
