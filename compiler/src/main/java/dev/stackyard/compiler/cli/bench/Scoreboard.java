package dev.stackyard.compiler.cli.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Lays out the results. A ratio's error combines those of its two times. */
public final class Scoreboard {
  private static final List<String> UNITS = List.of("ns", "µs", "ms", "s");

  private Scoreboard() {}

  public static String of(List<String> labels, List<Session.Measurement> results) {
    StringBuilder text =
        new StringBuilder(row("time", "error", "bytes", "ratio", "error", "program"));
    Session.Measurement first = results.get(0);
    for (int i = 0; i < results.size(); i++) {
      Session.Measurement result = results.get(i);
      int unit = (int) Math.max(0, Math.min(UNITS.size() - 1, Math.log10(result.nanos()) / 3));
      double scale = Math.pow(1000, unit);
      double ratio = result.nanos() / first.nanos();
      double share = Math.hypot(result.error() / result.nanos(), first.error() / first.nanos());
      text.append(
          row(
              digits(result.nanos() / scale, 3) + " " + UNITS.get(unit),
              "± " + digits(result.error() / scale, 2) + " " + UNITS.get(unit),
              String.format(Locale.ROOT, "%,.0f", result.bytes()),
              digits(ratio, 3),
              i == 0 ? "" : "± " + digits(ratio * share, 2),
              labels.get(i)));
    }
    return text.toString();
  }

  private static String row(
      String time, String error, String bytes, String ratio, String ratioError, String label) {
    return String.format(
        Locale.ROOT, "%10s %11s %12s %8s %8s  %s\n", time, error, bytes, ratio, ratioError, label);
  }

  private static String digits(double value, int count) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(count)).toPlainString()
        : "?";
  }
}
