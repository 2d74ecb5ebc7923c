package dev.stackyard.compiler.simd;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.RoutineWriter;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * The routines that run a trace in SIMD. They may give up, so each way to call them tells what they
 * have made.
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
    code.when(code.compute(Operation.EQUAL, runSome(code, first, passes), passes), ifAllMade);
  }

  /**
   * For a trace without accumulators, whose passes stand even if it gives up. Returns how many it
   * has made.
   */
  Value runSome(RoutineWriter code, Value first, Value passes) {
    List<Value> arguments = new ArrayList<>(trace.invariants());
    arguments.addAll(List.of(first, passes));
    return code.value(new Action.Call(entry), arguments);
  }
}
