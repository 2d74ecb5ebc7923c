package dev.stackyard.compiler;

import static java.util.Objects.requireNonNull;

import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.state.State;
import java.util.List;
import java.util.function.Consumer;

/** Compiled top-level code. It is immutable, and can run on any number of machines at once. */
public final class Program {
  private final Consumer<Machine> code;
  private final List<Diagnostic> warnings;

  Program(Consumer<Machine> code, List<Diagnostic> warnings) {
    this.code = code;
    this.warnings = warnings;
  }

  /**
   * Runs the program, starting from whatever the machine holds. A running loop stops soon after
   * {@link Thread#interrupt()}.
   *
   * @param machine supplies the stack, variables, inputs and output
   * @throws EvaluationException if the program fails or is interrupted
   */
  public void run(Machine machine) {
    State state = State.of(requireNonNull(machine, "machine"));
    try {
      code.accept(machine);
    } finally {
      // A vintage program's macros end with it, and so free their cells.
      state.reservedCells = 0;
    }
  }

  /** {@return what the compiler found suspicious} */
  public List<Diagnostic> warnings() {
    return warnings;
  }
}
