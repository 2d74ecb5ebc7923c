package dev.stackyard.compiler.cli.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Draws a chart in characters: in Braille dots, unless curves need marks of their own to stay
 * apart.
 */
public final class TextPicture {
  /**
   * From the 256 of a terminal: those nearest to the SVG's colours that show on dark and on light.
   */
  private static final List<Integer> COLOURS = List.of(32, 166, 36, 175, 214, 99, 244);

  private static final String MARKS = "*+ox#@%&=~abcdefghijkmnpqrstuvwyz";
  private static final int BRAILLE = 0x2800;

  /** The bit of each dot in a Braille character, by row and column. */
  private static final int[][] DOTS = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};

  private static final int LEAST_COLUMNS = 10;
  private static final int LEAST_ROWS = 4;

  private final Chart chart;
  private final Screen screen;
  private final boolean usesMarks;
  private final List<String> legend = new ArrayList<>();
  private final String[] rowLabels;
  private final int margin;
  private final int columns;
  private final int rows;
  private final int[][] dots;

  /** For each cell, the curve that was drawn there last. */
  private final int[][] owners;

  /** The size and abilities of the terminal. */
  public record Screen(int columns, int rows, boolean hasColour, boolean isAscii) {}

  private TextPicture(Chart chart, Screen screen) {
    this.chart = chart;
    this.screen = screen;
    usesMarks = screen.isAscii || (chart.curves.size() > (screen.hasColour ? COLOURS.size() : 1));
    layOutLegend();
    // The axis takes three lines, and the shell's next prompt one.
    rows = Math.max(LEAST_ROWS, screen.rows - legend.size() - 4);
    rowLabels = new String[rows];
    Arrays.fill(rowLabels, "");
    chart
        .up
        .ticks(Math.max(2, Math.min(10, rows / 2)))
        .forEach(tick -> rowLabels[dot(1 - tick.share(), 4 * rows) / 4] = tick.label());
    margin = Stream.of(rowLabels).mapToInt(String::length).max().orElse(0) + 1;
    columns = Math.max(LEAST_COLUMNS, screen.columns - margin - 2);
    dots = new int[rows][columns];
    owners = new int[rows][columns];
  }

  public static String of(Chart chart, Screen screen) {
    TextPicture picture = new TextPicture(chart, screen);
    for (int i = 0; i < chart.curves.size(); i++) {
      picture.drawCurve(i);
    }
    return Stream.of(
            IntStream.range(0, picture.rows).mapToObj(picture::row),
            picture.axis().stream(),
            picture.legend.stream())
        .flatMap(lines -> lines)
        .map(line -> line.stripTrailing() + "\n")
        .collect(Collectors.joining());
  }

  private void layOutLegend() {
    int used = screen.columns;
    for (int i = 0; i < chart.curves.size(); i++) {
      String name = chart.curves.get(i).name();
      List<String> lines = Captions.wrap(name, Math.max(LEAST_COLUMNS, screen.columns - 6));
      String entry = "  " + paint(usesMarks ? mark(i).repeat(2) : "⠒⠒", i) + " " + lines.get(0);
      int length = 5 + Captions.columnsOf(name);
      boolean fits = used + length < screen.columns;
      legend.add(fits ? legend.remove(legend.size() - 1) + entry : entry);
      lines.stream().skip(1).forEach(line -> legend.add("     " + line));
      used = fits ? used + length : length;
    }
  }

  private void drawCurve(int index) {
    for (List<Curve.Point> stroke : chart.strokes(chart.curves.get(index), 2 * columns)) {
      Curve.Point from = stroke.get(0);
      for (Curve.Point to : stroke) {
        double across = to.x() - from.x();
        double up = to.y() - from.y();
        int steps = 1 + (int) Math.max(Math.abs(across) * 2 * columns, Math.abs(up) * 4 * rows);
        for (int step = 1; step <= steps; step++) {
          int x = dot(from.x() + across * step / steps, 2 * columns);
          int y = dot(1 - (from.y() + up * step / steps), 4 * rows);
          dots[y / 4][x / 2] |= DOTS[y % 4][x % 2];
          owners[y / 4][x / 2] = index;
        }
        from = to;
      }
    }
  }

  private String row(int row) {
    String label = rowLabels[row];
    StringBuilder line =
        new StringBuilder(
            " ".repeat(margin - 1 - label.length())
                + label
                + " "
                + (label.isEmpty() ? rule("│", "|") : rule("┤", "+")));
    for (int column = 0; column < columns; column++) {
      int owner = owners[row][column];
      line.append(
          dots[row][column] == 0
              ? " "
              : paint(
                  usesMarks ? mark(owner) : Character.toString(BRAILLE + dots[row][column]),
                  owner));
    }
    return line.toString();
  }

  private List<String> axis() {
    StringBuilder line =
        new StringBuilder(" ".repeat(margin) + rule("└", "+") + rule("─", "-").repeat(columns));
    StringBuilder labels = new StringBuilder();
    for (Axis.Tick tick : chart.across.ticksWithin(columns)) {
      int column = margin + 1 + dot(tick.share(), 2 * columns) / 2;
      line.replace(column, column + 1, rule("┬", "+"));
      int start =
          Math.min(column - tick.label().length() / 2, line.length() - tick.label().length());
      if (start > labels.length()) {
        labels.append(" ".repeat(start - labels.length())).append(tick.label());
      }
    }
    String name =
        " ".repeat(Math.max(0, margin + 1 + (columns - Captions.columnsOf(chart.xName)) / 2))
            + chart.xName;
    return List.of(line.toString(), labels.toString(), name);
  }

  private static int dot(double share, int count) {
    return (int) Math.max(0, Math.min(count - 1, Math.round(share * (count - 1))));
  }

  private String rule(String unicode, String ascii) {
    return screen.isAscii ? ascii : unicode;
  }

  private static String mark(int curve) {
    return Character.toString(MARKS.charAt(curve % MARKS.length()));
  }

  private String paint(String text, int curve) {
    return screen.hasColour
        ? "\033[38;5;" + COLOURS.get(curve % COLOURS.size()) + "m" + text + "\033[m"
        : text;
  }
}
