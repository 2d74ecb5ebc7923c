package dev.stackyard.compiler.cli.calculator;

import dev.stackyard.compiler.driver.Language;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.state.Display;

/** The desk calculator. Macros, the scratch pad and the stack last for the session. */
public final class PolishCalculator extends Calculator {
  public PolishCalculator(Setup setup) {
    super(Language.POLISH, setup, setup.rules(), new Machine());
  }

  @Override
  String view() {
    return stackView(Display::sixDigits);
  }
}
