package dev.stackyard.compiler.cli.plot;

import dev.stackyard.runtime.format.Formats;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Fits the texts of a picture into their places. */
final class Captions {
  private static final double LEAST_PLAIN = 1e-4;
  private static final double MOST_PLAIN = 1e6;

  private Captions() {}

  /** Writes an axis's numbers all plainly, or all with exponents if that is much shorter. */
  static List<String> ofTicks(List<Double> values) {
    List<BigDecimal> exact =
        values.stream()
            .map(value -> new BigDecimal(Formats.full(value)).stripTrailingZeros())
            .toList();
    List<String> plain = exact.stream().map(BigDecimal::toPlainString).toList();
    List<String> scientific = exact.stream().map(Captions::withExponent).toList();
    boolean isOrdinary =
        values.stream()
            .map(Math::abs)
            .allMatch(size -> size == 0 || (size >= LEAST_PLAIN && size < MOST_PLAIN));
    return isOrdinary || longest(plain) <= longest(scientific) ? plain : scientific;
  }

  /** Breaks a text into lines of the given width, at spaces where it can. */
  static List<String> wrap(String text, int columns) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    int used = 0;
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      int width = columnsOf(Character.toString(text.codePointAt(at)));
      if (used + width > columns && at > start) {
        int space = text.lastIndexOf(' ', at - 1);
        int end = space > start + (at - start) / 2 ? space + 1 : at;
        lines.add(text.substring(start, end));
        start = end;
        used = columnsOf(text.substring(start, at));
      }
      used += width;
    }
    lines.add(text.substring(start));
    return lines;
  }

  /** About how many columns a text takes. East Asian characters take two. */
  static int columnsOf(String text) {
    return text.codePoints().map(c -> c >= 0x2E80 ? 2 : 1).sum();
  }

  private static String withExponent(BigDecimal value) {
    int power = value.precision() - value.scale() - 1;
    return value.signum() == 0
        ? "0"
        : value.movePointLeft(power).stripTrailingZeros().toPlainString() + "e" + power;
  }

  private static int longest(List<String> labels) {
    return labels.stream().mapToInt(String::length).max().orElse(0);
  }
}
