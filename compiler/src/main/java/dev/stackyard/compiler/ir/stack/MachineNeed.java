package dev.stackyard.compiler.ir.stack;

import static dev.stackyard.compiler.ir.Trait.LABELS;
import static dev.stackyard.compiler.ir.Trait.PRINTS;

import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The reason why code needs a Machine. Every such decision is made here. */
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

  /**
   * For a formula. A formula's inputs are its arguments, but a callee that is not inlined needs a
   * Machine to read them.
   */
  public static MachineNeed toEvaluate(Summary code) {
    return of(code, Trait.CALLEE_READS_INPUTS);
  }

  /** Says why Java can call a definition only with a machine, and names the input or the word. */
  public static String explain(Definition definition) {
    MachineNeed need = toExport(definition.summary());
    if (need == INPUTS) {
      List<Block.InputUse> inputs = definition.block().inputs();
      return need.reason
          + ": "
          + inputs.stream().map(use -> Span.quote(use.name())).collect(Collectors.joining(", "));
    }
    List<Span> causes = new ArrayList<>();
    Instruction.walk(
        definition.block().instructions(),
        step -> {
          if (step.blocks().isEmpty() && need.isCausedBy(step)) {
            causes.add(step.span());
          }
        });
    return need.reason + (causes.isEmpty() ? "" : ", at " + causes.get(0).quoted());
  }

  private boolean isCausedBy(Instruction step) {
    if (step instanceof Instruction.Call call) {
      return toRun(call.callee().summary()) == this;
    }
    Set<Trait> traits =
        step instanceof Instruction.Invoke invoke ? invoke.service().traits() : Set.of();
    return switch (this) {
      case PRINTS -> traits.contains(Trait.PRINTS);
      case LABELS -> traits.contains(Trait.LABELS);
      case STATE -> traits.contains(Trait.STATEFUL);
      case DEPTH -> traits.contains(Trait.WHOLE_STACK);
      case RECURSION -> step instanceof Instruction.Recur;
      case NONE, INPUTS, WIDTH -> false;
    };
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
