package dev.stackyard.compiler.lower;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * Lowers a compilation's entry points, and then each definition that they call without inlining.
 */
public final class Routines {
  /** The instructions that inlining may add to one compilation. */
  private static final int INLINING_BUDGET = 200_000;

  /** Longer top-level code is compiled a segment at a time, to bound the memory that takes. */
  private static final int SEGMENT_LENGTH = 10_000;

  private final Consumer<List<Routine>> sink;
  private final List<Routine> lowered = new ArrayList<>();
  private final Map<Definition, Signature> doubleForms = new HashMap<>();
  private final Map<Definition, Signature> machineForms = new HashMap<>();
  private final Queue<Pending> pending = new ArrayDeque<>();
  private int inlined;

  private record Pending(Definition definition, Signature signature) {}

  public Routines(Consumer<List<Routine>> sink) {
    this.sink = sink;
  }

  /** Adds an entry that runs top-level code on a machine. */
  public void addProgram(Signature signature, Block block, Span start) {
    Lowering routine = new Lowering(this, signature, true, new Builder(start), null);
    routine.code.tell(Service.BEGIN, List.of());
    List<Instruction> all = block.instructions();
    if (all.size() <= SEGMENT_LENGTH) {
      routine.body(block);
    } else {
      for (int from = 0, to; from < all.size(); from = to) {
        to = Math.min(from + SEGMENT_LENGTH, all.size());
        // One word's instructions may share scratch variables, so they stay together.
        while (to < all.size() && all.get(to).span().equals(all.get(to - 1).span())) {
          to++;
        }
        Signature segment = Signature.onMachine(signature.name() + "$segment" + from);
        addSegment(segment, all.subList(from, to));
        routine.code.perform(new Action.Call(segment), List.of());
      }
    }
    finishOnMachine(routine, true);
  }

  private void addSegment(Signature signature, List<Instruction> instructions) {
    Builder code = new Builder(instructions.get(0).span());
    Lowering routine = new Lowering(this, signature, true, code, null);
    code.tell(Service.POLL, List.of());
    routine.body(new Block(instructions, Analysis.summarize(instructions), List.of()));
    finishOnMachine(routine, false);
    flush();
  }

  /**
   * Adds an entry that computes one number from the block's inputs. They are the signature's
   * parameters, or else the elements of its array.
   */
  public void addFormula(Signature signature, List<String> inputs, Block block, Span start) {
    Summary summary = block.summary();
    Builder code = new Builder(start);
    Map<String, Value> arguments = new LinkedHashMap<>();
    for (String input : inputs) {
      Action element = new Action.ArrayRead(arguments.size());
      arguments.put(input, signature.takesArray() ? code.value(element, List.of()) : code.temp());
    }
    boolean hasMachine =
        !summary.isFixed()
            || summary.has(Trait.CALLS_READER)
            || summary.has(Trait.LABELS)
            || summary.has(Trait.STATEFUL);
    Lowering routine = new Lowering(this, signature, hasMachine, code, arguments);
    if (summary.has(Trait.CALLS_READER)) {
      arguments.forEach((name, value) -> code.tell(Service.BIND_INPUT, List.of(value), name));
    }
    routine.body(block);
    if (!summary.isFixed()) {
      routine.stack.settle(0);
      Value depth = code.ask(Service.DEPTH, List.of());
      Value wrong = code.compute(Operation.NOT_EQUAL, depth, new Constant(1));
      code.tell(Service.TRAP, List.of(wrong), "BAD RESULT|a formula must leave exactly one value");
    }
    Value result = routine.stack.pop();
    code.perform(
        new Action.Return(), List.of(summary.has(Trait.LABELS) ? code.asNumber(result) : result));
    lowered.add(code.finish(signature, true, hasMachine));
  }

  /** Adds an entry through which Java calls a definition. */
  public void addExport(Signature signature, Definition definition, boolean inline) {
    Lowering routine = start(signature, definition);
    Summary summary = definition.summary();
    if (!inline && signature.takesArray() && !summary.has(Trait.SETS_ANGLE)) {
      forward(routine, definition);
      return;
    }
    if (signature.takesMachine()) {
      routine.code.tell(Service.BEGIN, List.of());
    }
    routine.callFromJava(definition, inline);
    if (signature.takesMachine()) {
      routine.code.tell(Service.END_OPEN_LINE, List.of());
      finishOnMachine(routine, true);
    } else {
      finishOnDoubles(routine, true);
    }
  }

  private void forward(Lowering routine, Definition definition) {
    if (definition.summary().has(Trait.USES_ANGLE)) {
      routine.stack.push(Constant.ZERO);
    }
    List<Value> arguments = routine.stack.pop(routine.stack.size());
    routine.code.perform(new Action.Forward(onDoubles(definition)), arguments);
    routine.code.perform(new Action.Return(), List.of());
    lowered.add(routine.code.finish(routine.signature, true, false));
  }

  /** Hands on what is lowered so far, with every routine that it needs. */
  public void flush() {
    while (!pending.isEmpty()) {
      Pending next = pending.remove();
      Summary summary = next.definition().summary();
      Lowering routine = start(next.signature(), next.definition());
      if (!routine.hasMachine && summary.has(Trait.USES_ANGLE)) {
        routine.variables.set(Variable.ANGLE, routine.stack.pop());
      }
      routine.body(next.definition().block());
      if (routine.hasMachine) {
        finishOnMachine(routine, false);
      } else {
        if (summary.has(Trait.SETS_ANGLE)) {
          routine.stack.push(routine.variables.get(Variable.ANGLE));
        }
        finishOnDoubles(routine, false);
      }
    }
    sink.accept(List.copyOf(lowered));
    lowered.clear();
  }

  boolean shouldInline(Definition callee) {
    if (!callee.summary().isSmall() || inlined > INLINING_BUDGET) {
      return false;
    }
    inlined += callee.block().instructions().size();
    return true;
  }

  Signature onDoubles(Definition definition) {
    Signature signature = doubleForms.get(definition);
    if (signature == null) {
      Summary summary = definition.summary();
      List<String> parameters = new ArrayList<>();
      while (parameters.size() < summary.takes() + (summary.has(Trait.USES_ANGLE) ? 1 : 0)) {
        parameters.add("p" + parameters.size());
      }
      int results = summary.leaves() + (summary.has(Trait.SETS_ANGLE) ? 1 : 0);
      boolean pure = !summary.has(Trait.FALLIBLE);
      signature = Signature.onDoubles(freshName(definition), parameters, results, pure);
      doubleForms.put(definition, signature);
      pending.add(new Pending(definition, signature));
    }
    return signature;
  }

  Signature onMachine(Definition definition) {
    Signature signature = machineForms.get(definition);
    if (signature == null) {
      signature = Signature.onMachine(freshName(definition));
      machineForms.put(definition, signature);
      pending.add(new Pending(definition, signature));
    }
    return signature;
  }

  /** A name that is recognisable in a stack trace and safe in a class file. */
  private String freshName(Definition definition) {
    StringBuilder name = new StringBuilder();
    for (char c : definition.name().toCharArray()) {
      name.append(Character.isLetterOrDigit(c) ? c : '_');
    }
    return name.append('$').append(doubleForms.size() + machineForms.size()).toString();
  }

  private Lowering start(Signature signature, Definition definition) {
    Builder code = new Builder(definition.span());
    code.at(definition.span());
    Lowering routine = new Lowering(this, signature, signature.takesMachine(), code, null);
    for (int i = 0; i < signature.parameters().size(); i++) {
      routine.stack.push(code.temp());
    }
    if (!signature.takesMachine()) {
      routine.variables.set(Variable.ANGLE, Constant.ZERO);
    }
    return routine;
  }

  private void finishOnMachine(Lowering routine, boolean isEntry) {
    routine.stack.settle(0);
    routine.variables.writeBack();
    routine.code.perform(new Action.Return(), List.of());
    lowered.add(routine.code.finish(routine.signature, isEntry, true));
  }

  private void finishOnDoubles(Lowering routine, boolean isEntry) {
    List<Value> results = routine.stack.pop(routine.signature.results());
    for (int i = 0; results.size() > 1 && i < results.size(); i++) {
      routine.code.perform(new Action.ArrayWrite(i), List.of(results.get(i)));
    }
    routine.code.perform(new Action.Return(), results.size() == 1 ? results : List.of());
    lowered.add(routine.code.finish(routine.signature, isEntry, false));
  }
}
