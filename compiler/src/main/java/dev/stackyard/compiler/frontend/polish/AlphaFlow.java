package dev.stackyard.compiler.frontend.polish;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Instruction.Apply;
import dev.stackyard.compiler.ir.stack.Instruction.Call;
import dev.stackyard.compiler.ir.stack.Instruction.CheckLimit;
import dev.stackyard.compiler.ir.stack.Instruction.Invoke;
import dev.stackyard.compiler.ir.stack.Instruction.Load;
import dev.stackyard.compiler.ir.stack.Instruction.Shuffle;
import dev.stackyard.compiler.ir.stack.Instruction.Store;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the alpha constants that are sure to reach arithmetic, and so are likely misspelt macros.
 */
final class AlphaFlow {
  /** For each macro read so far, the arguments that it computes with, counted from the top. */
  private final Map<Definition, BitSet> computedArguments = new HashMap<>();

  /** Where a value came from: an alpha constant, an argument, or (with neither) somewhere else. */
  private record Origin(@Nullable Span alpha, int argument) {
    static final Origin OTHER = new Origin(null, -1);
  }

  void checkMacro(Definition macro, Consumer<Span> report) {
    computedArguments.put(macro, new Trace(macro.block().instructions(), report).computed);
  }

  void checkTopLevel(List<Instruction> instructions, Consumer<Span> report) {
    var unused = new Trace(instructions, report);
  }

  private final class Trace {
    private final Deque<Origin> stack = new ArrayDeque<>();
    private final Map<Variable, Origin> pad = new HashMap<>();
    private final BitSet computed = new BitSet();
    private final Consumer<Span> report;
    private int arguments;
    private boolean lostTrack;

    Trace(List<Instruction> instructions, Consumer<Span> report) {
      this.report = report;
      instructions.forEach(this::follow);
    }

    private void follow(Instruction instruction) {
      if (instruction instanceof Invoke invoke && invoke.service() == Service.LABEL) {
        stack.push(new Origin(invoke.span(), -1));
      } else if (instruction instanceof Load load) {
        stack.push(pad.getOrDefault(load.variable(), Origin.OTHER));
      } else if (instruction instanceof Store store) {
        pad.put(store.variable(), pop());
      } else if (instruction instanceof Shuffle shuffle) {
        Origin[] taken = new Origin[shuffle.takes()];
        for (int i = taken.length - 1; i >= 0; i--) {
          taken[i] = pop();
        }
        shuffle.order().forEach(index -> stack.push(taken[index]));
      } else if (!(instruction instanceof CheckLimit)) {
        consume(instruction, Analysis.summarize(List.of(instruction)));
      }
    }

    private void consume(Instruction instruction, Summary effect) {
      if (!effect.isFixed()) {
        stack.clear();
        lostTrack = true;
        return;
      }
      for (int i = 0; i < effect.takes(); i++) {
        Origin origin = pop();
        if (computesWith(instruction, i) && origin.alpha() != null) {
          report.accept(origin.alpha());
        } else if (computesWith(instruction, i) && origin.argument() >= 0) {
          computed.set(origin.argument());
        }
      }
      for (int i = 0; i < effect.leaves(); i++) {
        stack.push(Origin.OTHER);
      }
    }

    private boolean computesWith(Instruction instruction, int argument) {
      if (instruction instanceof Call call) {
        BitSet known = computedArguments.get(call.callee());
        return known != null ? known.get(argument) : call.callee().summary().isSelfContained();
      }
      return instruction instanceof Apply;
    }

    private Origin pop() {
      if (stack.isEmpty()) {
        return lostTrack ? Origin.OTHER : new Origin(null, arguments++);
      }
      return stack.pop();
    }
  }
}
