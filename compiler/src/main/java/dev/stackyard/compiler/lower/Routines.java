package dev.stackyard.compiler.lower;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.ir.stack.Block.InputUse;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.MachineNeed;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Routine.Role;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.lower.Builder.Labels;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Lowers a compilation's entry points, and then each definition that they call without inlining.
 */
public final class Routines {
  /** Longer top-level code is compiled a segment at a time, to bound the memory that takes. */
  private static final int SEGMENT_LENGTH = 10_000;

  private final Consumer<List<Routine>> sink;
  private final List<Routine> lowered = new ArrayList<>();
  private final Callees callees = new Callees();
  private final Inlining inlining;

  /** Takes a test for the callees that are to be inlined, as far as the budget goes. */
  public Routines(Consumer<List<Routine>> sink, Predicate<Summary> inlined) {
    this.inlining = new Inlining.Budgeted(inlined);
    this.sink = sink;
  }

  /** Adds an entry that runs top-level code on a machine. */
  public void addProgram(Signature signature, Block block, Span start) {
    Builder code = new Builder(start, Labels.POSSIBLE);
    code.invoke(Service.BEGIN, List.of());
    List<Instruction> all = block.instructions();
    if (all.isEmpty() || (segmentEnd(all, 0) == all.size() && sourceOf(all, 0) == start.source())) {
      topLevel(block, code);
    } else {
      for (int from = 0, to; from < all.size(); from = to) {
        to = segmentEnd(all, from);
        Signature segment = Signature.onMachine(signature.name() + "$segment" + from);
        addSegment(segment, all.subList(from, to));
        code.noteRecursionOf(block.summary());
        code.perform(new Action.Call(segment), List.of());
      }
    }
    finish(code, signature, Role.ENTRY, List.of());
  }

  /** A segment stays within one source, since a stack trace names one file for each method. */
  private static int segmentEnd(List<Instruction> all, int from) {
    Source source = sourceOf(all, from);
    int to = from + 1;
    // One word's instructions may share scratch variables, so they stay together.
    while (to < all.size()
        && sourceOf(all, to) == source
        && (to - from < SEGMENT_LENGTH || all.get(to).span().equals(all.get(to - 1).span()))) {
      to++;
    }
    return to;
  }

  private static Source sourceOf(List<Instruction> all, int index) {
    return all.get(index).span().source();
  }

  private void addSegment(Signature signature, List<Instruction> instructions) {
    Builder code = new Builder(instructions.get(0).span(), Labels.POSSIBLE);
    code.invoke(Service.POLL, List.of());
    topLevel(new Block(instructions, Analysis.summarize(instructions), List.of()), code);
    finish(code, signature, Role.INTERNAL, List.of());
    flush();
  }

  private void topLevel(Block block, Builder code) {
    Lowering routine =
        new Lowering(code, Origins.inMachine(code), callees, new Convention.Site(true, inlining));
    SymbolicState end = routine.body(block, routine.start());
    end.stack().holdExactly(0);
    end.variables().writeBack();
  }

  /**
   * Adds an entry that computes its results from the block's inputs. They are the signature's
   * parameters, or else the elements of its array.
   */
  public void addFormula(Signature signature, List<String> inputs, Block block, Span start) {
    Summary summary = block.summary();
    Builder code =
        new Builder(start, summary.has(Trait.LABELS) ? Labels.POSSIBLE : Labels.IMPOSSIBLE);
    Map<String, Value> arguments = new LinkedHashMap<>();
    for (String input : inputs) {
      arguments.put(input, parameter(code, signature, arguments.size()));
    }
    boolean hasMachine = MachineNeed.toEvaluate(summary) != MachineNeed.NONE;
    if (hasMachine) {
      // The thread's machine may have served another formula.
      code.invoke(Service.BEGIN, List.of());
      code.invoke(Service.RESERVE, List.of(Constant.ZERO, Constant.INFINITY));
    }
    if (hasMachine && summary.has(Trait.READS_INPUTS)) {
      for (InputUse use : block.inputs()) {
        if (use.kind() == InputUse.Kind.CONSTANT) {
          arguments.putIfAbsent(use.name(), new Constant(use.fallback()));
        }
      }
      arguments.forEach((name, value) -> code.invoke(Service.BIND_INPUT, List.of(value), name));
    }
    Lowering routine =
        new Lowering(
            code,
            Origins.inArguments(code, arguments),
            callees,
            new Convention.Site(hasMachine, inlining));
    VirtualStack stack = routine.body(block, routine.start()).stack();
    if (!summary.isFixed()) {
      stack.holdExactly(0);
      Value wrong =
          code.compute(
              Operation.NOT_EQUAL, code.invokeForValue(Service.DEPTH, List.of()), Constant.ONE);
      code.invoke(
          Service.TRAP, List.of(wrong), "BAD RESULT", "a formula must leave exactly one value");
    }
    finish(
        code,
        signature,
        hasMachine ? Role.BORROWING_ENTRY : Role.ENTRY,
        code.asNumbers(stack.pop(signature.results())));
  }

  /**
   * Adds an entry through which Java calls a definition.
   *
   * @param home the source that the entry's class names; only that one's lines are recorded
   */
  public void addExport(Signature signature, Definition definition, Inlining whether, Source home) {
    Builder code = builder(home.start(), signature);
    code.at(definition.span());
    Lowering routine = ofDefinition(code, signature);
    SymbolicState state = routine.start();
    signature.parameters().forEach(name -> state.stack().push(code.temp()));
    if (signature.takesMachine()) {
      code.invoke(Service.BEGIN, List.of());
      routine.callFromJava(definition, signature.lists(), whether, state).stack().holdExactly(0);
      code.invoke(Service.END_OPEN_LINE, List.of());
      finish(code, signature, Role.ENTRY, List.of());
    } else if (signature.takesArray()
        && !whether.admits(definition)
        && !definition.summary().has(Trait.SETS_ANGLE)) {
      Callee target = callees.get(definition, Convention.ON_DOUBLES, signature.lists().size());
      code.noteRecursionOf(definition.summary());
      target.settings().forEach(setting -> state.stack().push(Constant.ZERO));
      code.perform(
          new Action.Forward(target.signature(), signature.lists()),
          state.stack().pop(state.stack().size()));
      finish(code, signature, Role.ENTRY, List.of());
    } else {
      VirtualStack stack =
          routine.callFromJava(definition, signature.lists(), whether, state).stack();
      finish(code, signature, Role.ENTRY, stack.pop(signature.results()));
    }
  }

  /** Passes the routines lowered so far to the sink, with all their callees. */
  public void flush() {
    for (Callee next = callees.nextUnlowered(); next != null; next = callees.nextUnlowered()) {
      addCallee(next);
    }
    sink.accept(List.copyOf(lowered));
    lowered.clear();
  }

  private void addCallee(Callee target) {
    Signature signature = target.signature();
    Builder code = builder(target.definition().span(), signature);
    code.at(target.definition().span());
    Lowering routine = ofDefinition(code, signature);
    SymbolicState state = routine.start();
    int index = 0;
    while (index < target.stackArguments()) {
      state.stack().push(parameter(code, signature, index++));
    }
    for (Variable setting : target.settings()) {
      state.variables().bind(setting, parameter(code, signature, index++));
    }
    SymbolicState end = routine.body(target.definition().block(), state);
    if (signature.takesMachine()) {
      end.stack().holdExactly(0);
    }
    if (target.returnsAngle()) {
      end.stack().push(end.variables().get(Variable.ANGLE));
    }
    finish(code, signature, Role.INTERNAL, end.stack().pop(signature.results()));
  }

  private static Builder builder(Span start, Signature signature) {
    return new Builder(start, signature.takesMachine() ? Labels.POSSIBLE : Labels.IMPOSSIBLE);
  }

  private Lowering ofDefinition(Builder code, Signature signature) {
    Convention.Site site = new Convention.Site(signature.takesMachine(), inlining);
    return new Lowering(code, Origins.inArguments(code, Map.of()), callees, site);
  }

  private static Value parameter(Builder code, Signature signature, int index) {
    return signature.parameters().isEmpty()
        ? code.value(new Action.ArrayRead(index), List.of())
        : code.temp();
  }

  private void finish(Builder code, Signature signature, Role role, List<Value> results) {
    for (int i = 0; results.size() > 1 && i < results.size(); i++) {
      code.perform(new Action.ArrayWrite(i), List.of(results.get(i)));
    }
    code.perform(new Action.Return(), results.size() == 1 ? results : List.of());
    lowered.add(code.finish(signature, role));
  }
}
