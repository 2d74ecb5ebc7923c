package dev.stackyard.compiler.cli.plot;

import dev.stackyard.compiler.source.Failure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Curves in a frame. */
public final class Chart {
  final String xName;
  final Axis across;
  final Axis up;
  final List<Curve> curves;

  /**
   * What the user has chosen for the axes.
   *
   * @param heights in values, not in logarithms; null to fit the curves
   */
  public record Scales(boolean logX, boolean logY, @Nullable Interval heights) {
    double x(double value) {
      return logX ? Math.log10(value) : value;
    }

    double y(double value) {
      return logY ? Math.log10(value) : value;
    }

    Axis up(Stream<Optional<Interval>> extents) {
      Interval all =
          extents
              .flatMap(Optional::stream)
              .reduce(Interval::union)
              .orElseThrow(
                  () ->
                      new Failure(
                          "there is nothing to draw: no value is "
                              + (logX || logY ? "positive and finite" : "finite")));
      return heights != null
          ? new Axis(new Interval(y(heights.from()), y(heights.to())).drawable(), logY)
          : new Axis(all.drawable(), logY).widened();
    }
  }

  private Chart(String xName, Axis across, Axis up, List<Curve> curves) {
    this.xName = printable(xName);
    this.across = across;
    this.up = up;
    this.curves = curves;
  }

  public static Chart ofFunctions(
      String xName,
      Interval range,
      List<String> names,
      List<DoubleUnaryOperator> functions,
      Scales scales) {
    Interval across = new Interval(scales.x(range.from()), scales.x(range.to())).drawable();
    DoubleUnaryOperator toValue =
        x -> scales.logX ? Math.max(range.from(), Math.min(range.to(), Math.pow(10, x))) : x;
    List<CoarseScan> surveys =
        functions.stream()
            .map(function -> new CoarseScan(toValue.andThen(function).andThen(scales::y), across))
            .toList();
    List<Curve> dots = new ArrayList<>();
    for (int i = 0; i < functions.size(); i++) {
      double[] xs = IsolatedPoints.of(functions.get(i), range);
      double[] ys = Arrays.stream(xs).map(functions.get(i)).map(scales::y).toArray();
      dots.add(
          new Curve(
              printable(names.get(i)), Arrays.stream(xs).map(scales::x).toArray(), ys, false));
    }
    Axis up =
        scales.up(
            Stream.concat(
                surveys.stream().map(CoarseScan::heights),
                dots.stream().map(curve -> Interval.around(Arrays.stream(curve.ys())))));
    List<Curve> curves = new ArrayList<>();
    for (int i = 0; i < functions.size(); i++) {
      curves.add(
          Sampler.curve(dots.get(i).name(), surveys.get(i), up.range()).withDots(dots.get(i)));
    }
    return new Chart(xName, new Axis(across, scales.logX), up, curves);
  }

  /** Takes the column of x, and then one for each name. */
  public static Chart ofColumns(
      String xName, List<String> names, List<double[]> columns, Scales scales) {
    double[] xs = Arrays.stream(columns.get(0)).map(scales::x).toArray();
    List<Curve> curves = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      double[] values = columns.get(i + 1);
      double[] ys =
          IntStream.range(0, xs.length)
              .mapToDouble(
                  row -> Math.abs(xs[row]) <= Interval.LIMIT ? scales.y(values[row]) : Double.NaN)
              .toArray();
      curves.add(Curve.ofRows(printable(names.get(i)), xs, ys));
    }
    Axis up = scales.up(curves.stream().map(curve -> Interval.around(Arrays.stream(curve.ys()))));
    return new Chart(
        xName,
        new Axis(Interval.around(Arrays.stream(xs)).orElseThrow().drawable(), scales.logX),
        up,
        curves);
  }

  /** The names of the curves of which nothing is in the frame. */
  public List<String> unseen() {
    return curves.stream().filter(curve -> strokes(curve, 1).isEmpty()).map(Curve::name).toList();
  }

  List<List<Curve.Point>> strokes(Curve curve, int columns) {
    return curve.strokes(across.range(), up.range(), columns);
  }

  /** Removes control characters, and those that XML forbids. */
  private static String printable(String name) {
    return name.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
  }
}
