package dev.stackyard.compiler.cli.plot;

import dev.stackyard.runtime.format.Formats;
import java.util.BitSet;
import java.util.List;

/** Draws a chart as SVG. Text is laid out by its number of characters, since no font is at hand. */
public final class SvgPicture {
  /** Okabe and Ito's colours, which the colour-blind can tell apart, without their pale yellow. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  private static final List<String> DASHES = List.of("none", "8 5", "1 5", "12 5 1 5");

  /** What follows the move to a dot's centre: a disc, a square, a plus, a cross and a diamond. */
  private static final List<String> DOTS =
      List.of(
          "h0",
          "m-3,-3h6v6h-6z",
          "m-4,0h8m-4,-4v8",
          "m-3,-3l6,6m0,-6l-6,6",
          "m0,-4l4,4l-4,4l-4,-4z");

  private static final int WIDTH = 760;
  private static final int FRAME_HEIGHT = 340;
  private static final int MARGIN = 16;
  private static final int LINE = 20;
  private static final int SWATCH = 30;
  private static final double CHARACTER = 7.6;

  private final Chart chart;
  private final StringBuilder svg = new StringBuilder();
  private final List<Axis.Tick> upTicks;
  private final BitSet onlyDots = new BitSet();
  private final double left;
  private final double width;
  private final List<String> xName;

  private SvgPicture(Chart chart) {
    this.chart = chart;
    upTicks = chart.up.ticks(9);
    left =
        MARGIN
            + 6
            + CHARACTER * upTicks.stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
    width = WIDTH - 2 * MARGIN - left;
    xName = Captions.wrap(chart.xName, (int) (width / CHARACTER));
  }

  public static String of(Chart chart) {
    SvgPicture picture = new SvgPicture(chart);
    picture.drawAxes();
    for (int i = 0; i < chart.curves.size(); i++) {
      picture.drawCurve(i);
    }
    long height = Math.round(picture.drawLegend());
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\""
        + WIDTH
        + "\" height=\""
        + height
        + "\" viewBox=\"0 0 "
        + WIDTH
        + " "
        + height
        + "\" font-family=\"sans-serif\" font-size=\"13\" fill=\"#222\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
        + picture.svg
        + "</svg>\n";
  }

  private void drawAxes() {
    for (Axis.Tick tick : chart.across.ticksWithin((int) (width / CHARACTER))) {
      path("M" + place(tick.share(), 0) + "L" + place(tick.share(), 1), gridPen(tick));
      text(x(tick.share()), y(0) + LINE - 2, "middle", tick.label());
    }
    for (Axis.Tick tick : upTicks) {
      path("M" + place(0, tick.share()) + "L" + place(1, tick.share()), gridPen(tick));
      text(left - 6, y(tick.share()) + 4, "end", tick.label());
    }
    path(
        "M" + place(0, 0) + "L" + place(1, 0) + " " + place(1, 1) + " " + place(0, 1) + "Z",
        "stroke=\"#666\"");
    for (int i = 0; i < xName.size(); i++) {
      text(x(0.5), y(0) + (2 + i) * LINE - 2, "middle", xName.get(i));
    }
  }

  private void drawCurve(int index) {
    StringBuilder lines = new StringBuilder();
    StringBuilder dots = new StringBuilder();
    for (List<Curve.Point> stroke : chart.strokes(chart.curves.get(index), (int) width)) {
      List<String> places = stroke.stream().map(point -> place(point.x(), point.y())).toList();
      if (places.size() == 1) {
        dots.append("M" + places.get(0) + dot(index));
      } else {
        lines.append("M" + String.join(" ", places));
      }
    }
    path(lines.toString(), linePen(index));
    path(dots.toString(), dotPen(index));
    onlyDots.set(index, lines.isEmpty() && !dots.isEmpty());
  }

  /** Returns the height of the whole picture. */
  private double drawLegend() {
    double x = left;
    double y = y(0) + (2 + xName.size()) * LINE;
    for (int i = 0; i < chart.curves.size(); i++) {
      String name = chart.curves.get(i).name();
      double length = SWATCH + CHARACTER * Captions.columnsOf(name) + LINE;
      if (x > left && x + length > WIDTH) {
        x = left;
        y += LINE;
      }
      if (onlyDots.get(i)) {
        path("M" + number(x + SWATCH / 2.0) + "," + number(y - 4) + dot(i), dotPen(i));
      } else {
        path("M" + number(x) + "," + number(y - 4) + "h" + (SWATCH - 6), linePen(i));
      }
      List<String> lines = Captions.wrap(name, (int) ((width - SWATCH) / CHARACTER));
      for (int line = 0; line < lines.size(); line++) {
        y += line == 0 ? 0 : LINE;
        text(x + SWATCH, y, "start", lines.get(line));
      }
      x += length;
    }
    return y + MARGIN;
  }

  private static String gridPen(Axis.Tick tick) {
    return "stroke=\"" + (tick.label().equals("0") ? "#aaa" : "#e4e4e4") + "\"";
  }

  private static String dot(int index) {
    return DOTS.get(index / COLOURS.size() % DOTS.size());
  }

  private static String linePen(int index) {
    return pen(index, "2", DASHES.get(index / COLOURS.size() % DASHES.size()));
  }

  private static String dotPen(int index) {
    return pen(index, dot(index).equals(DOTS.get(0)) ? "6" : "1.5", "none");
  }

  private static String pen(int index, String thickness, String dashes) {
    return "stroke=\""
        + COLOURS.get(index % COLOURS.size())
        + "\" stroke-width=\""
        + thickness
        + "\" stroke-dasharray=\""
        + dashes
        + "\" stroke-linecap=\"round\" stroke-linejoin=\"round\"";
  }

  private void path(String steps, String pen) {
    svg.append(steps.isEmpty() ? "" : "<path fill=\"none\" " + pen + " d=\"" + steps + "\"/>\n");
  }

  private void text(double x, double y, String anchor, String text) {
    String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    svg.append(
        "<text x=\""
            + number(x)
            + "\" y=\""
            + number(y)
            + "\" text-anchor=\""
            + anchor
            + "\">"
            + escaped
            + "</text>\n");
  }

  private String place(double across, double up) {
    return number(x(across)) + "," + number(y(up));
  }

  private double x(double share) {
    return left + share * width;
  }

  private static double y(double share) {
    return MARGIN + (1 - share) * FRAME_HEIGHT;
  }

  private static String number(double value) {
    return Formats.full(Math.rint(10 * value) / 10);
  }
}
