package dev.stackyard.compiler.cli.calculator;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.cli.io.Reporter;
import java.io.IOError;
import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jline.keymap.KeyMap;
import org.jline.reader.Binding;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.Widget;
import org.jline.reader.impl.DefaultParser;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.terminal.Attributes;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;

/** Line editing, history and completion. Pipes never load JLine. */
final class TerminalKeyboard implements Keyboard {
  /** Backspace in both its codes, Ctrl-P, Ctrl-C, Ctrl-D, Escape, and the teletype's back arrow. */
  private static final String CANCEL_KEYS = "\177\b\020\003\004\033_←";

  /** Keys that follow each other sooner than this were pasted. */
  private static final long PASTE_MILLIS = 50;

  private final Terminal terminal;
  private final Reporter reporter;
  private final LineReader statements;
  private final LineReader answers;
  private final Paste paste = new Paste();
  private List<String> choices = List.of();
  private String before = "";
  private String endingKey = "";
  private int linesRead;

  /**
   * After a statement that ended by itself, the Enter that people type from habit means nothing.
   */
  private boolean ignoresEnter;

  TerminalKeyboard(Terminal terminal, Reporter reporter, Calculator calculator) {
    this.terminal = terminal;
    this.reporter = reporter;
    terminal.handle(Terminal.Signal.INT, signal -> calculator.interrupt());
    statements =
        reader(calculator::separatesWords, calculator::words)
            .variable(LineReader.DISABLE_HISTORY, true)
            .build();
    calculator
        .historyFile()
        .ifPresent(file -> statements.setVariable(LineReader.HISTORY_FILE, file));
    answers = reader(character -> false, () -> choices).build();
    watchKeys(calculator);
    for (LineReader reader : List.of(statements, answers)) {
      reader.getWidgets().put(LineReader.BEGIN_PASTE, () -> takePaste(reader, calculator));
      bind(reader, "\r", () -> enter(reader));
      bind(reader, "\n", () -> enter(reader));
    }
    for (String key : calculator.endingKeys()) {
      bind(statements, key, () -> endWith(statements, key));
      bind(answers, key, () -> endWith(answers, key));
    }
    bind(answers, "\020", () -> endWith(answers, CTRL_C));
    for (String backspace : List.of("\177", "\b")) {
      bind(answers, backspace, () -> answers.getBuffer().backspace() || endWith(answers, CTRL_C));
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

  private LineReaderBuilder reader(IntPredicate separates, Supplier<List<String>> words) {
    return LineReaderBuilder.builder()
        .parser(new WordSplitter(separates))
        .completer(
            (reader, line, found) -> words.get().forEach(word -> found.add(new Candidate(word))))
        .terminal(terminal)
        .variable(LineReader.BLINK_MATCHING_PAREN, 0)
        .variable(LineReader.BELL_STYLE, "none")
        .option(LineReader.Option.CASE_INSENSITIVE, true)
        .option(LineReader.Option.AUTO_REMOVE_SLASH, false)
        .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true);
  }

  private void watchKeys(Calculator calculator) {
    for (String name :
        List.of(
            LineReader.SELF_INSERT,
            LineReader.INSERT_CLOSE_PAREN,
            LineReader.INSERT_CLOSE_SQUARE,
            LineReader.INSERT_CLOSE_CURLY)) {
      statements.getWidgets().put(name, () -> insert(calculator));
    }
  }

  private boolean insert(Calculator calculator) {
    String typed = before + statements.getBuffer().upToCursor();
    String key = statements.getLastBinding();
    ignoresEnter = false;
    if (calculator.refuses(typed, key)) {
      terminal.writer().write('\007');
      return true;
    }
    statements.getBuffer().write(key);
    if (statements.getBuffer().cursor() == statements.getBuffer().length()
        && calculator.endsByItself(typed + key)) {
      ignoresEnter = true;
      statements.callWidget(LineReader.ACCEPT_LINE);
    }
    return true;
  }

  private boolean enter(LineReader reader) {
    if (!ignoresEnter || reader.getBuffer().length() > 0) {
      reader.callWidget(LineReader.ACCEPT_LINE);
    }
    ignoresEnter = false;
    return true;
  }

  /** JLine would put all of it into one line. */
  private boolean takePaste(LineReader reader, Calculator calculator) {
    StringBuilder text = new StringBuilder();
    while (text.indexOf(LineReaderImpl.BRACKETED_PASTE_END, Math.max(0, text.length() - 8)) < 0) {
      int key = ((LineReaderImpl) reader).readCharacter();
      if (key < 0) {
        return true;
      }
      text.appendCodePoint(key);
    }
    paste.add(
        text.substring(0, text.length() - LineReaderImpl.BRACKETED_PASTE_END.length()),
        calculator::endsByItself);
    typePasted(reader);
    return true;
  }

  private void typePasted(LineReader reader) {
    if (reader.equals(statements) && reader.getBuffer().length() == 0) {
      paste.skipBlankLines();
    }
    String keys = paste.next();
    ignoresEnter &= keys.isEmpty();
    reader.runMacro(keys);
  }

  @Override
  public void dropPasted() {
    paste.clear();
  }

  @Override
  public void remember(String statement) {
    statements.setVariable(LineReader.DISABLE_HISTORY, false);
    statements.getHistory().add(statement);
    statements.setVariable(LineReader.DISABLE_HISTORY, true);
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
  public String answer(String prompt, List<String> possible) {
    choices = possible;
    String answer = read(answers, prompt);
    return answer == null || answer.startsWith(CTRL_C) ? "" : answer;
  }

  private @Nullable String read(LineReader reader, String prompt) {
    reporter.flush();
    endingKey = "";
    typePasted(reader);
    try {
      String line = reader.readLine(prompt.replace("%", "%%"));
      linesRead += 1 + (int) line.chars().filter(c -> c == '\n').count();
      return endingKey + line;
    } catch (UserInterruptException e) {
      paste.clear();
      return CTRL_C;
    } catch (EndOfFileException | IOError e) {
      return null;
    }
  }

  @Override
  public boolean wantsCorrection() {
    Attributes normal = terminal.enterRawMode();
    try {
      Attributes raw = terminal.getAttributes();
      raw.setLocalFlag(Attributes.LocalFlag.ISIG, false);
      terminal.setAttributes(raw);
      reporter.say("Backspace cancels; any other key corrects it and goes on.");
      int key = terminal.reader().read();
      if (ignoresEnter && (key == '\r' || key == '\n')) {
        key = terminal.reader().read();
      }
      ignoresEnter = false;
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
  public boolean hasMore() throws IOException {
    Attributes normal = terminal.enterRawMode();
    try {
      return terminal.reader().peek(PASTE_MILLIS) >= 0;
    } finally {
      terminal.setAttributes(normal);
    }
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
