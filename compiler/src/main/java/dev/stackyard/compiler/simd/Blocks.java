package dev.stackyard.compiler.simd;

import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.RoutineWriter;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * The routines that run a trace in SIMD. They may give up, and only {@link #run} can call them. So
 * no caller can take their passes for made when they are not.
 */
final class Blocks {
  private final Trace trace;
  private final Signature entry;
  private final List<Routine> routines;
  private final boolean mayGiveUpMidway;

  Blocks(Trace trace, Signature entry, List<Routine> routines, boolean mayGiveUpMidway) {
    this.trace = trace;
    this.entry = entry;
    this.routines = routines;
    this.mayGiveUpMidway = mayGiveUpMidway;
  }

  Trace trace() {
    return trace;
  }

  List<Routine> routines() {
    return routines;
  }

  /** Whether they may give up when some terms are already in the lanes. */
  boolean mayGiveUpMidway() {
    return mayGiveUpMidway;
  }

  /** Writes a call for a range of passes, and the code that follows only if it made them all. */
  void run(RoutineWriter code, Value first, Value passes, Runnable ifAllMade) {
    List<Value> arguments = new ArrayList<>(trace.invariants());
    arguments.addAll(List.of(first, passes));
    code.when(code.value(new Action.Call(entry), arguments), ifAllMade);
  }
}
