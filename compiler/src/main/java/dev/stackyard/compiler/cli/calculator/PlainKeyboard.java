package dev.stackyard.compiler.cli.calculator;

import dev.stackyard.compiler.cli.io.Environment;
import dev.stackyard.compiler.cli.io.Reporter;
import java.io.IOException;
import java.util.List;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/** A terminal that JLine cannot drive. It echoes and edits each line by itself. */
final class PlainKeyboard extends PipedKeyboard {
  private final Reporter reporter;
  private final Object formerHandler;
  private volatile @Nullable String waitingAt;

  PlainKeyboard(Environment environment, Reporter reporter, Calculator calculator) {
    super(environment.in(), reporter);
    this.reporter = reporter;
    formerHandler = Signals.register("INT", () -> interrupt(calculator));
  }

  /** The terminal has dropped whatever was being typed. */
  private void interrupt(Calculator calculator) {
    String prompt = waitingAt;
    reporter.print(prompt == null ? "\n" : "\n" + prompt);
    reporter.flush();
    calculator.interrupt();
  }

  @Override
  public @Nullable String line(String prompt, String before) throws IOException {
    reporter.print(prompt);
    waitingAt = prompt;
    String line = super.line(prompt, before);
    waitingAt = null;
    reporter.print(line == null ? "\n" : "");
    return line;
  }

  @Override
  public boolean wantsCorrection() {
    try {
      return answer("Correct it and go on? (y/n) ", List.of()).matches("(?i) *y(es)? *");
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public boolean isTerminal() {
    return true;
  }

  @Override
  public void close() {
    Signals.unregister("INT", formerHandler);
  }
}
