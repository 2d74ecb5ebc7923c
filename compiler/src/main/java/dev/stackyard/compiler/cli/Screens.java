package dev.stackyard.compiler.cli;

import dev.stackyard.compiler.cli.io.Environment;
import dev.stackyard.compiler.cli.io.Terminals;
import dev.stackyard.compiler.cli.plot.TextPicture;
import org.jline.terminal.Size;

/** Finds out what standard output can show. */
final class Screens {
  private static final int MAX_SIZE = 1_000;

  private Screens() {}

  /** The terminal's own size comes first, then COLUMNS and LINES, and then 80 by 24. */
  static TextPicture.Screen of(Environment environment) {
    Size size =
        Terminals.outputSize(
            environment,
            new Size(variable(environment, "COLUMNS", 80), variable(environment, "LINES", 24)));
    return new TextPicture.Screen(
        Math.min(size.getColumns(), MAX_SIZE),
        Math.min(size.getRows(), MAX_SIZE),
        environment.colour(Environment.Channel.OUT),
        environment.isDumb());
  }

  private static int variable(Environment environment, String name, int absent) {
    String value = environment.variables().getOrDefault(name, "");
    return value.matches("[1-9][0-9]{0,3}") ? Integer.parseInt(value) : absent;
  }
}
