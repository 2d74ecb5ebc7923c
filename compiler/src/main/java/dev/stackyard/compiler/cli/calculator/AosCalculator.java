package dev.stackyard.compiler.cli.calculator;

import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.aos.AosFrontEnd;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.state.Display;
import dev.stackyard.runtime.state.State;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;

/** The pocket calculator. Pending operators last from line to line. */
public final class AosCalculator extends Calculator {
  private final AosFrontEnd keys;

  public AosCalculator(Setup setup) {
    super(Language.AOS, setup, rules(setup), new Machine());
    keys = (AosFrontEnd) frontEnd;
  }

  private static Rules rules(Setup setup) {
    Rules given = setup.rules();
    return given.with(
        Rules.Flag.TRACE, given.has(Rules.Flag.TRACE) || setup.environment().isTerminal());
  }

  @Override
  void enter(Source source) throws IOException {
    if (!keyboard.isTerminal()) {
      execute(source);
      return;
    }
    StringBuilder printed = new StringBuilder();
    machine.setOutput(printed);
    execute(source);
    List<String> results = printed.toString().lines().toList();
    int last = results.size() - 1;
    for (int i = 0; i <= last; i++) {
      // Intermediate results are indented, and the last is left out if it is the answer too.
      boolean isAnswer = i == last && keys.pendingKeys().isEmpty();
      if (i != last - 1 || !results.get(i).equals(results.get(last))) {
        reporter.print((isAnswer ? "" : "  ") + results.get(i) + "\n");
      }
    }
  }

  /** The end of the input acts as {@code =}. */
  @Override
  void finish() throws IOException {
    List<String> pending = keys.pendingKeys();
    if (!pending.isEmpty()) {
      enter(new Source("<end>", ") ".repeat(Collections.frequency(pending, "(")) + "="));
    }
  }

  @Override
  String view() {
    State state = State.of(machine);
    StringJoiner view =
        new StringJoiner(
            " ", "pending: ", "   X = " + Display.twelveDigits(state, machine.variable("X")));
    int operand = 0;
    for (String key : keys.pendingKeys()) {
      view.add(
          key.equals("(")
              ? key
              : Display.twelveDigits(state, state.stack.get(operand++)) + " " + key);
    }
    return view.setEmptyValue("").toString();
  }

  @Override
  Example example() {
    return new Example(
        "3 x^2 + 4 x^2 = SQRT",
        "5",
        "Type the keys of a pocket calculator. A function follows its number.");
  }
}
