package dev.stackyard.compiler.cli.calculator;

import dev.stackyard.compiler.cli.io.Environment;
import dev.stackyard.compiler.cli.io.Terminals;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a calculator's lines come from: a person at a terminal, or a pipe. */
interface Keyboard extends Closeable {
  /**
   * A line that starts with one of these control characters was ended by that key. The rest is what
   * was typed. A pipe sends the same characters.
   */
  String CTRL_C = "\003";

  String CTRL_R = "\022";
  String CTRL_T = "\024";

  /** Opens the best one that the environment allows. */
  static Keyboard open(Setup setup, Calculator calculator) {
    Environment environment = setup.environment();
    if (!environment.isTerminal()) {
      return new PipedKeyboard(environment.in(), setup.reporter());
    }
    return Terminals.open(environment)
        .<Keyboard>map(terminal -> new TerminalKeyboard(terminal, setup.reporter(), calculator))
        .orElseGet(() -> new PlainKeyboard(environment, setup.reporter(), calculator));
  }

  /** Returns null at the end of the input. {@code before} is the statement's earlier lines. */
  @Nullable String line(String prompt, String before) throws IOException;

  /** Reads the answer to a question, which may be one of the choices. It is empty on a cancel. */
  String answer(String prompt, List<String> choices) throws IOException;

  /** Asks whether to correct an error and go on. */
  boolean wantsCorrection();

  boolean isTerminal();

  /** Whether more input has already arrived, as it has in the middle of a paste. */
  boolean hasMore() throws IOException;

  /** The number of the line that will be read next. */
  int nextLineNumber();

  /** Puts a whole statement into the history. */
  default void remember(String statement) {}

  /** Drops the lines that were pasted and have yet to run. */
  default void dropPasted() {}
}
