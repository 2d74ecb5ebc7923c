package dev.stackyard.runtime.state;

import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Everything that a machine holds. */
public final class State {
  public final ValueStack stack = new ValueStack();
  public final NamedValues variables = new NamedValues();
  public final NamedValues inputs = new NamedValues();
  public final Labels labels = new Labels();
  public final Output output = new Output(System.out);
  public final Output messages = new Output(System.err);

  public Settings settings = new Settings();
  public boolean fullPrecision;
  public int stackLimit = 1_000_000;
  public @Nullable SplittableRandom random;
  public @Nullable Function<String, OptionalDouble> liveInputs;

  /** Receives each corrected error in place of {@link #messages}, and may throw it. */
  public @Nullable Consumer<RuntimeException> onCorrection;

  /** The depth of the calls that count towards polish's recursion limit. */
  public int nesting;

  /** Cells of a bounded memory that hold macros and the top level's scratch pad. */
  public int reservedCells;

  /** Cells of a bounded memory that hold the scratch pads of calls under way. */
  public int callCells;

  public long startedAt;

  State() {}

  public static State of(Stateful machine) {
    return machine.state;
  }

  /** Returns an action that brings back the present stack, variables and settings. */
  public Runnable checkpoint() {
    double[] savedStack = stack.toArray();
    Runnable restoreVariables = variables.checkpoint();
    Settings savedSettings = new Settings().copyFrom(settings);
    int savedCells = reservedCells;
    return () -> {
      stack.clear();
      for (double value : savedStack) {
        stack.push(value);
      }
      restoreVariables.run();
      settings.copyFrom(savedSettings);
      reservedCells = savedCells;
    };
  }
}
