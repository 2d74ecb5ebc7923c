package dev.stackyard.compiler.cli.calculator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.cli.io.Environment;
import dev.stackyard.compiler.cli.io.Reporter;
import java.io.IOError;
import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import org.jline.keymap.KeyMap;
import org.jline.reader.Binding;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.Widget;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.impl.ExternalTerminal;
import org.jspecify.annotations.Nullable;

/** Line editing, history and completion. No other class needs JLine, so pipes never load it. */
final class TerminalKeyboard implements Keyboard {
  /** Rubout in both its codes, Ctrl-P, Ctrl-C, Ctrl-D, Escape, and the teletype's back arrow. */
  private static final String CANCEL_KEYS = "\177\b\020\003\004\033_←";

  private final Terminal terminal;
  private final Reporter reporter;
  private final LineReader statements;
  private final LineReader answers;
  private String before = "";
  private String endingKey = "";
  private int linesRead;

  TerminalKeyboard(Environment environment, Reporter reporter, Calculator calculator)
      throws IOException {
    this.reporter = reporter;
    terminal =
        environment.in().equals(System.in)
            ? TerminalBuilder.builder()
                .encoding(UTF_8)
                .provider("jni")
                .system(true)
                .dumb(true)
                .build()
            : new ExternalTerminal(
                "stackyard", "xterm", environment.in(), environment.out(), UTF_8);
    if (terminal.getWidth() <= 0 || terminal.getHeight() <= 0) {
      // A serial line or a bare pseudo-terminal has no size, and JLine would show no prompt.
      terminal.setSize(new Size(80, 24));
    }
    terminal.handle(Terminal.Signal.INT, signal -> calculator.interrupt());
    statements =
        reader()
            .parser(new WordSplitter(calculator::separatesWords))
            .completer(
                (reader, line, found) ->
                    calculator.words().forEach(word -> found.add(new Candidate(word))))
            .build();
    answers = reader().build();
    refuseKeys(calculator);
    for (String key : calculator.endingKeys()) {
      bind(statements, key, () -> endWith(statements, key));
      bind(answers, key, () -> endWith(answers, key));
    }
    bind(answers, "\020", () -> endWith(answers, CTRL_C));
    for (String rubout : List.of("\177", "\b")) {
      bind(answers, rubout, () -> answers.getBuffer().backspace() || endWith(answers, CTRL_C));
    }
  }

  /** Splits a line for completion. Quotes and backslashes are ordinary characters. */
  private static final class WordSplitter extends DefaultParser {
    private final IntPredicate separates;

    WordSplitter(IntPredicate separates) {
      this.separates = separates;
      setQuoteChars(new char[0]);
      setEscapeChars(null);
    }

    @Override
    public boolean isDelimiterChar(CharSequence buffer, int at) {
      return separates.test(buffer.charAt(at));
    }
  }

  private LineReaderBuilder reader() {
    return LineReaderBuilder.builder()
        .terminal(terminal)
        .variable(LineReader.BLINK_MATCHING_PAREN, 0)
        .variable(LineReader.BELL_STYLE, "none")
        .option(LineReader.Option.CASE_INSENSITIVE, true)
        .option(LineReader.Option.AUTO_REMOVE_SLASH, false)
        .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true);
  }

  private void refuseKeys(Calculator calculator) {
    for (String name :
        List.of(
            LineReader.SELF_INSERT,
            LineReader.INSERT_CLOSE_PAREN,
            LineReader.INSERT_CLOSE_SQUARE,
            LineReader.INSERT_CLOSE_CURLY)) {
      Widget insert = statements.getBuiltinWidgets().get(LineReader.SELF_INSERT);
      Widget guarded =
          () -> {
            String typed = before + statements.getBuffer().upToCursor();
            return calculator.refuses(typed, statements.getLastBinding())
                || requireNonNull(insert).apply();
          };
      statements.getWidgets().put(name, guarded);
    }
  }

  private static void bind(LineReader reader, String key, Widget widget) {
    KeyMap<Binding> keys = requireNonNull(reader.getKeyMaps().get(LineReader.MAIN));
    keys.bind(widget, key);
  }

  private boolean endWith(LineReader reader, String key) {
    endingKey = key;
    reader.callWidget(LineReader.ACCEPT_LINE);
    return true;
  }

  @Override
  public @Nullable String line(String prompt, String earlierLines) {
    before = earlierLines;
    return read(statements, prompt);
  }

  @Override
  public String answer(String prompt) {
    String answer = read(answers, prompt);
    return answer == null || answer.startsWith(CTRL_C) ? "" : answer;
  }

  private @Nullable String read(LineReader reader, String prompt) {
    reporter.flush();
    endingKey = "";
    try {
      String line = reader.readLine(prompt.replace("%", "%%"));
      linesRead += 1 + (int) line.chars().filter(c -> c == '\n').count();
      return endingKey + line;
    } catch (UserInterruptException e) {
      return CTRL_C;
    } catch (EndOfFileException | IOError e) {
      return null;
    }
  }

  @Override
  public boolean confirm(String prompt) {
    Attributes normal = terminal.enterRawMode();
    try {
      Attributes raw = terminal.getAttributes();
      raw.setLocalFlag(Attributes.LocalFlag.ISIG, false);
      terminal.setAttributes(raw);
      reporter.say(prompt);
      int key = terminal.reader().read();
      // An arrow key sends several characters, and none of them belongs to the next line.
      while (key == '\033' && terminal.reader().read(20) >= 0) {}
      return key >= 0 && CANCEL_KEYS.indexOf(key) < 0;
    } catch (IOException e) {
      return false;
    } finally {
      terminal.setAttributes(normal);
    }
  }

  @Override
  public boolean isTerminal() {
    return true;
  }

  @Override
  public int nextLineNumber() {
    return linesRead + 1;
  }

  @Override
  public void close() throws IOException {
    terminal.close();
  }
}
