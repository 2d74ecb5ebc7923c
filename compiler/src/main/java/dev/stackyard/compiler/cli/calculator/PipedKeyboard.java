package dev.stackyard.compiler.cli.calculator;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stackyard.compiler.cli.io.Reporter;
import dev.stackyard.compiler.cli.io.Utf8Stream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads lines without prompts. */
class PipedKeyboard implements Keyboard {
  private final InputStream in;
  private final BufferedReader reader;
  private final Reporter reporter;
  private int linesRead;

  PipedKeyboard(InputStream in, Reporter reporter) {
    this.reader =
        new BufferedReader(
            new InputStreamReader(
                new Utf8Stream("standard input", in, null, "send it as UTF-8"), UTF_8));
    this.in = in;
    this.reporter = reporter;
  }

  @Override
  public @Nullable String line(String prompt, String before) throws IOException {
    // Another program may be waiting for the last answer before it sends more.
    reporter.flush();
    linesRead++;
    return reader.readLine();
  }

  @Override
  public String answer(String prompt, List<String> choices) throws IOException {
    return Objects.requireNonNullElse(line(prompt, ""), "");
  }

  /** A pipe cannot answer, so this is always false. */
  @Override
  public boolean wantsCorrection() {
    return false;
  }

  @Override
  public boolean isTerminal() {
    return false;
  }

  @Override
  public boolean hasMore() throws IOException {
    return reader.ready() || in.available() > 0;
  }

  @Override
  public int nextLineNumber() {
    return linesRead + 1;
  }

  @Override
  public void close() {}
}
