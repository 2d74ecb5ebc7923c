package dev.stackyard.compiler.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOError;
import java.io.IOException;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.impl.ExternalTerminal;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;

/** Opens a terminal for line editing. */
public final class Terminals {
  /** Held here, since a logger that is collected forgets its level. */
  private static final Logger JLINE_LOG = Logger.getLogger("org.jline");

  private Terminals() {}

  /**
   * The size of the terminal on standard output, as far as it can be told, and else the usual one.
   */
  public static Size outputSize(Environment environment, Size usual) {
    JLINE_LOG.setLevel(Level.OFF);
    if (!environment.in().equals(System.in)
        || !environment.terminals().contains(Environment.Channel.OUT)) {
      return usual;
    } else if (environment.isTerminal()) {
      try (Terminal terminal = open(environment).orElse(null)) {
        return terminal == null ? usual : terminal.getSize();
      } catch (IOException | IOError e) {
        return usual;
      }
    }
    try {
      // JLine asks standard input for the height, so with a pipe there only the width is known.
      int width = TerminalProvider.load("jni").systemStreamWidth(SystemStream.Output);
      return width > 0 ? new Size(width, usual.getRows()) : usual;
    } catch (IOException | IllegalStateException | LinkageError e) {
      return usual;
    }
  }

  /** Returns nothing if the terminal is dumb, or JLine's native library cannot be loaded. */
  public static Optional<Terminal> open(Environment environment) {
    // JLine logs a stack trace for an unknown TERM or a damaged history, and then copes.
    JLINE_LOG.setLevel(Level.OFF);
    if (environment.isDumb()) {
      return Optional.empty();
    }
    try {
      Terminal terminal =
          environment.in().equals(System.in)
              ? TerminalBuilder.builder()
                  .encoding(UTF_8)
                  .provider("jni")
                  .providers("jni")
                  .exec(false)
                  .system(true)
                  .dumb(false)
                  .build()
              : new ExternalTerminal(
                  "stackyard", "xterm", environment.in(), environment.out(), UTF_8);
      if (terminal.getWidth() <= 0 || terminal.getHeight() <= 0) {
        // A serial line or a bare pseudo-terminal has no size, and JLine would show no prompt.
        terminal.setSize(new Size(80, 24));
      }
      return Optional.of(terminal);
    } catch (IOException | IllegalStateException | LinkageError e) {
      return Optional.empty();
    }
  }
}
