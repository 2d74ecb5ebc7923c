package dev.stackyard.compiler.cli.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Points to draw. One that is not finite makes a gap.
 *
 * @param isJoined whether a line runs through them
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Curve(String name, double[] xs, double[] ys, boolean isJoined) {
  /** A place in the frame, from 0 to 1 rightwards and upwards. */
  record Point(double x, double y) {}

  /** Rows are joined if their x only rises or only falls. */
  static Curve ofRows(String name, double[] xs, double[] ys) {
    double[] known = Arrays.stream(xs).filter(Double::isFinite).toArray();
    boolean rises = IntStream.range(1, known.length).allMatch(i -> known[i - 1] <= known[i]);
    boolean falls = IntStream.range(1, known.length).allMatch(i -> known[i - 1] >= known[i]);
    return new Curve(name, xs, ys, rises || falls);
  }

  /** Adds isolated points to a joined curve, replacing any that sampling hit by chance. */
  Curve withDots(Curve dots) {
    DoubleStream.Builder allXs = DoubleStream.builder();
    DoubleStream.Builder allYs = DoubleStream.builder();
    double near = 1e-9 * (xs[xs.length - 1] - xs[0]);
    for (int i = 0; i < xs.length; i++) {
      int next = Arrays.binarySearch(dots.xs, xs[i] - near);
      next = next < 0 ? -next - 1 : next;
      allXs.add(xs[i]);
      allYs.add(next < dots.xs.length && dots.xs[next] <= xs[i] + near ? Double.NaN : ys[i]);
    }
    for (int i = 0; i < dots.xs.length; i++) {
      allXs.add(dots.xs[i]).add(dots.xs[i]);
      allYs.add(Double.NaN).add(dots.ys[i]);
    }
    return new Curve(name, allXs.build().toArray(), allYs.build().toArray(), isJoined);
  }

  /** Returns the polylines inside the frame, thinned to the given number of columns. */
  List<List<Point>> strokes(Interval across, Interval up, int columns) {
    List<List<Point>> strokes = new ArrayList<>();
    Set<Long> dotted = new HashSet<>();
    Point last = null;
    List<Point> stroke = null;
    for (int i = 0; i < xs.length; i++) {
      // A point far outside still gives a line its direction.
      Point point =
          Double.isFinite(xs[i]) && Double.isFinite(ys[i])
              ? new Point(across.shareOf(xs[i]), Math.max(-1e9, Math.min(1e9, up.shareOf(ys[i]))))
              : null;
      boolean follows = isJoined && point != null && last != null;
      if (isJoined
          && point != null
          && last != null
          && Math.max(last.y, point.y) >= 0
          && Math.min(last.y, point.y) <= 1) {
        if (stroke == null || !isInside(last)) {
          stroke = new ArrayList<>(List.of(clip(last, point)));
          strokes.add(stroke);
        }
        stroke.add(clip(point, last));
      } else if (!follows
          && point != null
          && isInside(point)
          && (isJoined
              || dotted.add(
                  Math.round(point.x * columns) * (columns + 1) + Math.round(point.y * columns)))) {
        stroke = new ArrayList<>(List.of(point));
        strokes.add(stroke);
      }
      last = point;
    }
    return strokes.stream().map(points -> thin(points, columns)).toList();
  }

  private static boolean isInside(Point point) {
    return point.y >= 0 && point.y <= 1;
  }

  /** Moves a point along the line to another, as far as the frame. */
  private static Point clip(Point point, Point other) {
    double y = Math.max(0, Math.min(1, point.y));
    return y == point.y
        ? point
        : new Point(point.x + (other.x - point.x) * (y - point.y) / (other.y - point.y), y);
  }

  /** Keeps the first, lowest, highest and last point of each column. */
  private static List<Point> thin(List<Point> points, int columns) {
    List<Point> kept = new ArrayList<>();
    for (int first = 0, end; first < points.size(); first = end) {
      int column = (int) (points.get(first).x * columns);
      int lowest = first;
      int highest = first;
      for (end = first;
          end < points.size() && (int) (points.get(end).x * columns) == column;
          end++) {
        lowest = points.get(end).y < points.get(lowest).y ? end : lowest;
        highest = points.get(end).y > points.get(highest).y ? end : highest;
      }
      IntStream.of(first, lowest, highest, end - 1)
          .sorted()
          .distinct()
          .mapToObj(points::get)
          .forEach(kept::add);
    }
    return kept;
  }
}
