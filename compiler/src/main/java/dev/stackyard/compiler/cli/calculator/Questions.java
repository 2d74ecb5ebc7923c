package dev.stackyard.compiler.cli.calculator;

import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.ir.stack.Block.InputUse;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.runtime.Inputs;
import dev.stackyard.runtime.format.Numbers;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/** Asks the user for the inputs that have no value, and supplies the answers to a machine. */
final class Questions implements Inputs {
  private final Setup setup;
  private final Runner runner;
  private final Map<String, Double> answers = new HashMap<>();

  Questions(Setup setup, Runner runner) {
    this.setup = setup;
    this.runner = runner;
  }

  @Override
  public OptionalDouble read(String name) {
    return answers.containsKey(name)
        ? OptionalDouble.of(answers.get(name))
        : OptionalDouble.empty();
  }

  /** The line's inputs that have no value and that pass the test. */
  List<String> unanswered(Unit line, Predicate<InputUse> isAskedFor) {
    return line.topLevel().inputs().stream()
        .filter(
            input -> isAskedFor.test(input) && !setup.project().inputs().containsKey(input.name()))
        .map(InputUse::name)
        .toList();
  }

  /** Returns false if the user cancels. Ctrl-T runs the action, and the question is asked again. */
  boolean ask(List<String> names, Keyboard keyboard, Action onCtrlT) throws IOException {
    answers.clear();
    for (String name : names) {
      while (!answers.containsKey(name)) {
        int line = keyboard.nextLineNumber();
        String answer = keyboard.answer("(Enter alone leaves) " + name + ": ", List.of());
        try {
          if (answer.isBlank()
              || answer.startsWith(Keyboard.CTRL_R)
              || (keyboard.isTerminal() && Calculator.isQuitCommand(answer))) {
            return false;
          } else if (answer.startsWith(Keyboard.CTRL_T)) {
            onCtrlT.run();
          } else {
            answers.put(name, Numbers.parse(answer));
          }
        } catch (NumberFormatException e) {
          String place = keyboard.isTerminal() ? "" : "<stdin>:" + line + ":1";
          runner.fail(new Failure(place, "for " + name + ", " + e.getMessage()));
        }
      }
    }
    return true;
  }

  interface Action {
    void run() throws IOException;
  }
}
