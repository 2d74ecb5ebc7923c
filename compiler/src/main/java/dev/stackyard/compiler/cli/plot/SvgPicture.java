package dev.stackyard.compiler.cli.plot;

import dev.stackyard.runtime.format.Formats;
import java.util.List;

/** Draws a chart as SVG. Text is laid out by its number of characters, since no font is at hand. */
public final class SvgPicture {
  /** Okabe and Ito's colours, which the colour-blind can tell apart, without their pale yellow. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  private static final List<String> DASHES = List.of("none", "8 5", "1 5", "12 5 1 5");
  private static final int WIDTH = 760;
  private static final int FRAME_HEIGHT = 340;
  private static final int MARGIN = 16;
  private static final int LINE = 20;
  private static final int SWATCH = 30;
  private static final double CHARACTER = 7.6;

  private final Chart chart;
  private final StringBuilder svg = new StringBuilder();
  private final List<Axis.Tick> upTicks;
  private final double left;
  private final double width;

  private SvgPicture(Chart chart) {
    this.chart = chart;
    upTicks = chart.up.ticks(9);
    left =
        MARGIN
            + 6
            + CHARACTER * upTicks.stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
    width = WIDTH - 2 * MARGIN - left;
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
    text(x(0.5), y(0) + 2 * LINE - 2, "middle", chart.xName);
  }

  private void drawCurve(int index) {
    StringBuilder lines = new StringBuilder();
    StringBuilder dots = new StringBuilder();
    for (List<Curve.Point> stroke : chart.strokes(chart.curves.get(index), (int) width)) {
      List<String> places = stroke.stream().map(point -> place(point.x(), point.y())).toList();
      if (places.size() == 1) {
        dots.append("M" + places.get(0) + "h0");
      } else {
        lines.append("M" + String.join(" ", places));
      }
    }
    path(lines.toString(), pen(index, 2));
    path(dots.toString(), pen(index, 4));
  }

  /** Returns the height of the whole picture. */
  private double drawLegend() {
    double x = left;
    double y = y(0) + 3 * LINE;
    for (int i = 0; i < chart.curves.size(); i++) {
      String name = chart.curves.get(i).name();
      double length = SWATCH + CHARACTER * Chart.columnsOf(name) + LINE;
      if (x > left && x + length > WIDTH) {
        x = left;
        y += LINE;
      }
      path("M" + number(x) + "," + number(y - 4) + "h" + (SWATCH - 6), pen(i, 2));
      text(x + SWATCH, y, "start", name);
      x += length;
    }
    return y + MARGIN;
  }

  private static String gridPen(Axis.Tick tick) {
    return "stroke=\"" + (tick.label().equals("0") ? "#aaa" : "#e4e4e4") + "\"";
  }

  private static String pen(int index, int thickness) {
    return "stroke=\""
        + COLOURS.get(index % COLOURS.size())
        + "\" stroke-width=\""
        + thickness
        + "\" stroke-dasharray=\""
        + DASHES.get(index / COLOURS.size() % DASHES.size())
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
