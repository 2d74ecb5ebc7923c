package dev.stackyard.runtime.services;

import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.format.Formats;
import dev.stackyard.runtime.state.State;
import org.jspecify.annotations.Nullable;

/**
 * Run-time errors. A <i>site</i> is {@code line:column:length:source}, and a <i>fault</i> is {@code
 * code|reason}.
 */
public class Checks {
  /** HotSpot inlines no method whose parameter types have yet to be resolved from its own jar. */
  @SuppressWarnings("unused")
  private static final Class<?> RESOLVED = String.class;

  protected Checks() {}

  /** Fails if the flag is set. */
  public static void trap(double flag, String fault, String site) {
    if (flag != 0) {
      throw failure(fault, site);
    }
  }

  /** The same, with two numbers in place of the first and the last {@code #} of the fault. */
  public static void trapWith(double flag, double first, double last, String fault, String site) {
    if (flag != 0) {
      throw failure(
          fault.replaceFirst("#", Formats.full(first)).replace("#", Formats.full(last)), site);
    }
  }

  /** Reports an error that the following code corrects, if the flag is set. */
  @SuppressWarnings("exports") // Callers need not have the annotation.
  public static void warn(@Nullable Machine machine, double flag, String fault, String site) {
    if (flag != 0) {
      report(State.of(machine == null ? new Machine() : machine), failure(fault, site));
    }
  }

  /** Fails if this thread was interrupted, and leaves its interrupt status set. */
  public static void poll(String site) {
    if (Thread.currentThread().isInterrupted()) {
      throw failure("INTERRUPTED|interrupted", site);
    }
  }

  static EvaluationException failure(String fault, String site) {
    int bar = fault.indexOf('|');
    String[] place = site.split(":", 4);
    return new EvaluationException(
        fault.substring(0, bar),
        fault.substring(bar + 1),
        place[3],
        Integer.parseInt(place[0]),
        Integer.parseInt(place[1]),
        Integer.parseInt(place[2]));
  }

  static String describe(String severity, EvaluationException e) {
    return e.source() + ":" + e.line() + ":" + e.column() + ": " + severity + ": " + e.reason();
  }

  private static void report(State state, EvaluationException error) {
    state.output.flush();
    if (state.onCorrection != null) {
      state.onCorrection.accept(error);
    } else {
      state.messages.line(describe("warning", error));
    }
  }
}
