package dev.stackyard.compiler.cli.calculator;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Where a calculator's lines come from: a person at a terminal, or a pipe. */
interface Keyboard extends Closeable {
  /** A line that starts with one of these was ended by that key; the rest is what was typed. */
  String CTRL_C = "\003";

  String CTRL_R = "\022";
  String CTRL_T = "\024";

  /** Returns null at the end of the input. {@code before} is the statement's earlier lines. */
  @Nullable String line(String prompt, String before) throws IOException;

  /** Reads the answer to a question. It is empty if the user cancels. */
  String answer(String prompt) throws IOException;

  /** Waits for one key, and returns whether it means "go on". */
  boolean confirm(String prompt);

  boolean isTerminal();

  /** The number of the line that will be read next. */
  int nextLineNumber();
}
