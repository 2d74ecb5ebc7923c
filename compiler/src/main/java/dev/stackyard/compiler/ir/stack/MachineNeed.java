package dev.stackyard.compiler.ir.stack;

import static dev.stackyard.compiler.ir.Trait.LABELS;
import static dev.stackyard.compiler.ir.Trait.PRINTS;

import dev.stackyard.compiler.ir.Trait;

/** Why code cannot do without a machine. Every such decision is made here. */
public enum MachineNeed {
  NONE(""),
  PRINTS("it prints"),
  INPUTS("it reads inputs"),
  LABELS("it handles alpha constants"),
  STATE("it uses settings or random numbers"),
  RECURSION("it calls itself"),
  DEPTH("it has no fixed stack effect"),
  WIDTH("it takes more than " + Summary.MAX_PARAMETERS + " values");

  private final String reason;

  MachineNeed(String reason) {
    this.reason = reason;
  }

  /** For a definition that other compiled code calls. */
  public static MachineNeed toRun(Summary code) {
    return of(code, Trait.READS_INPUTS);
  }

  /** For a definition that Java calls, through a method with a parameter for each value. */
  public static MachineNeed toExport(Summary code) {
    MachineNeed need = toRun(code);
    return need == NONE && code.takes() > Summary.MAX_PARAMETERS ? WIDTH : need;
  }

  /** For a formula. It has its inputs as arguments, but what it calls has not. */
  public static MachineNeed toEvaluate(Summary code) {
    return of(code, Trait.CALLS_READER);
  }

  public String reason() {
    return reason;
  }

  private static MachineNeed of(Summary code, Trait readsInputs) {
    if (code.has(Trait.PRINTS)) {
      return PRINTS;
    } else if (code.has(readsInputs)) {
      return INPUTS;
    } else if (code.has(Trait.LABELS)) {
      return LABELS;
    } else if (code.has(Trait.STATEFUL)) {
      return STATE;
    } else if (code.isFixed()) {
      return NONE;
    }
    return code.has(Trait.RECURSES) ? RECURSION : DEPTH;
  }
}
