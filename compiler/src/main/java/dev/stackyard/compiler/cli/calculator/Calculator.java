package dev.stackyard.compiler.cli.calculator;

import dev.stackyard.compiler.cli.io.Reporter;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.frontend.FrontEnd;
import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.state.State;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The loop that the calculators share. Each adds what its manual describes. */
@SuppressWarnings("NullAway.Init") // The keyboard is opened first thing in run.
public abstract class Calculator {
  private static final int VIEWED_VALUES = 8;

  /** The name of the source that holds the command line's words. */
  static final String WORDS = "<words>";

  final Setup setup;
  final Reporter reporter;
  final FrontEnd frontEnd;
  final Machine machine;
  final Runner runner;
  final Questions questions;
  private final Language language;
  Keyboard keyboard;

  Calculator(Language language, Setup setup, Rules rules, Machine machine) {
    this.language = language;
    this.setup = setup;
    this.reporter = setup.reporter();
    this.frontEnd = setup.open(language, rules);
    this.machine = setup.machines().apply(machine);
    this.runner = new Runner(setup, machine);
    this.questions = new Questions(setup, runner);
    machine.setInputs(questions);
  }

  /** Enters the command line's words and then the user's lines, and returns the exit status. */
  public final int run(String words) throws IOException {
    try (Keyboard opened = Keyboard.open(setup, this)) {
      keyboard = opened;
      try {
        if (!words.isBlank()) {
          accept(new Source(WORDS, words));
        }
        boolean converses = start(!words.isBlank());
        if (converses) {
          readLines();
        }
        finish();
        return runner.anyFailed() && !(converses && keyboard.isTerminal()) ? 1 : 0;
      } finally {
        close();
      }
    }
  }

  private void readLines() throws IOException {
    if (keyboard.isTerminal() && !State.of(machine).settings.silent) {
      reporter.say(
          "Stackyard " + language + ". Tab completes, help lists the words, " + quitHint());
      showView();
    }
    for (Source source = statement();
        source != null && !endsSession(source);
        source = statement()) {
      if (!source.text().isBlank() && !source.text().startsWith(Keyboard.CTRL_C)) {
        keyboard.remember(source.text().substring(startsWithKey(source.text()) ? 1 : 0));
        accept(source);
        if (runner.wasInterrupted()) {
          keyboard.dropPasted();
        }
        showView();
      }
      if (!State.of(machine).settings.interactive) {
        break;
      }
    }
  }

  /** Reads a line, and further ones while it is incomplete. */
  private @Nullable Source statement() throws IOException {
    int firstLine = keyboard.nextLineNumber();
    String text = keyboard.line(language + "> ", "");
    while (text != null && !isCommand(text) && frontEnd.isIncomplete(text)) {
      String more =
          keyboard.line(" ".repeat(language.toString().length() - 2) + "..> ", text + "\n");
      if (more == null) {
        break;
      }
      int key = startsWithKey(more) ? 1 : 0;
      text = more.substring(0, key) + text + "\n" + more.substring(key);
    }
    return text == null
        ? null
        : new Source(keyboard.isTerminal() ? "<input>" : "<stdin>", text, firstLine);
  }

  private boolean isCommand(String text) {
    return startsWithKey(text) || HelpCommand.matches(text) || isQuitCommand(text);
  }

  private boolean startsWithKey(String text) {
    return text.startsWith(Keyboard.CTRL_C) || endingKeys().stream().anyMatch(text::startsWith);
  }

  private void accept(Source source) throws IOException {
    try {
      if (HelpCommand.matches(source.text())) {
        reporter.print(
            HelpCommand.answer(source.text(), frontEnd, example().show(language)) + "\n");
      } else {
        enter(source);
      }
    } catch (Failure e) {
      runner.fail(e);
    }
  }

  private void showView() {
    if (keyboard.isTerminal() && !view().isEmpty()) {
      reporter.say(view());
    }
  }

  /** Compiles and runs a line, and returns whether its effects are kept. */
  final boolean execute(Source source) throws IOException {
    Runner.Line line = runner.compile(frontEnd, source);
    if (line == null) {
      return false;
    }
    List<String> wanted =
        keyboard.isTerminal()
            ? questions.unanswered(line.unit(), input -> !input.optional())
            : List.of();
    boolean stands = questions.ask(wanted, keyboard, () -> {}) && runner.run(line);
    if (!stands) {
      line.forget().run();
    }
    return stands;
  }

  /** The top of the stack, for a {@link #view}. */
  final String stackView(BiFunction<State, Double, String> display) {
    State state = State.of(machine);
    int hidden = Math.max(0, state.stack.depth() - VIEWED_VALUES);
    StringJoiner view = new StringJoiner(" ", "[ ", " ]").setEmptyValue("[ ]");
    if (hidden > 0) {
      view.add("(" + hidden + " more)");
    }
    for (int i = hidden; i < state.stack.depth(); i++) {
      view.add(display.apply(state, state.stack.get(i)));
    }
    return view.toString();
  }

  final List<String> words() {
    List<String> words = Help.allSpellings(frontEnd.vocabulary());
    frontEnd.names().visible().forEach(definition -> words.add(definition.name()));
    words.addAll(setup.project().inputs().keySet());
    words.addAll(List.of("help", "quit"));
    return words.stream().distinct().toList();
  }

  final Optional<Path> historyFile() {
    return setup.historyFolder().map(folder -> folder.resolve(language + ".history"));
  }

  static boolean isQuitCommand(String line) {
    return line.strip().equalsIgnoreCase("quit") || line.strip().equalsIgnoreCase("exit");
  }

  final void interrupt() {
    runner.interrupt();
  }

  /** A line to try, what it prints, and advice to go with it. */
  record Example(String line, String result, String advice) {
    String show(Language language) {
      return "For example, the hypotenuse of 3 and 4:\n  "
          + language
          + "> "
          + line
          + "\n  "
          + result
          + "\n"
          + advice;
    }
  }

  abstract Example example();

  /** What to show on a terminal after each line, if anything. */
  abstract String view();

  void enter(Source source) throws IOException {
    execute(source);
  }

  /** Runs after the command line's words, and returns whether to read more. */
  boolean start(boolean hadWords) {
    return true;
  }

  /** Runs when the input ends in the ordinary way. */
  void finish() throws IOException {}

  /** Runs however the session ends. */
  void close() {
    runner.close();
  }

  boolean endsSession(Source line) throws IOException {
    String word = line.text().strip();
    return isQuitCommand(word)
        && frontEnd.names().find(word) == null
        && !setup.project().inputs().containsKey(word);
  }

  /** The end of the banner. */
  String quitHint() {
    return "quit leaves.";
  }

  /** The control keys that end a line. */
  List<String> endingKeys() {
    return List.of();
  }

  /** Whether a key is to be ignored after what has been typed. */
  boolean refuses(String typed, String key) {
    return false;
  }

  /** Whether a statement is over without Enter. */
  boolean endsByItself(String typed) {
    return false;
  }

  boolean separatesWords(int character) {
    return Character.isWhitespace(character);
  }
}
