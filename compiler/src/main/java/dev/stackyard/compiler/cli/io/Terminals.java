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

  /** The size of the process's own terminal on standard output, even if the input is a pipe. */
  public static Optional<Size> outputSize(Environment environment) {
    JLINE_LOG.setLevel(Level.OFF);
    if (!environment.in().equals(System.in)
        || !environment.terminals().contains(Environment.Channel.OUT)) {
      return Optional.empty();
    }
    try (Terminal terminal =
        TerminalProvider.load("jni")
            .sysTerminal(
                "stackyard",
                Terminal.TYPE_DUMB,
                false,
                UTF_8,
                UTF_8,
                UTF_8,
                false,
                Terminal.SignalHandler.SIG_DFL,
                true,
                SystemStream.Output)) {
      return Optional.of(terminal.getSize())
          .filter(size -> size.getColumns() > 0 && size.getRows() > 0);
    } catch (IOException | RuntimeException | IOError | LinkageError e) {
      return Optional.empty();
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
