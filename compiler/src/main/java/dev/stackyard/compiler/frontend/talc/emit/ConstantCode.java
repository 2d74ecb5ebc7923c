package dev.stackyard.compiler.frontend.talc.emit;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.frontend.ConstantEvaluator;
import dev.stackyard.compiler.frontend.Results;
import dev.stackyard.compiler.frontend.talc.resolve.Declaration;
import dev.stackyard.compiler.frontend.talc.resolve.Globals;
import dev.stackyard.compiler.ir.Table;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import dev.stackyard.runtime.EvaluationException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Finds out whether top-level code depends on nothing that can change, and computes its value. */
final class ConstantCode {
  /** A longer chain of constants is probably a running total, and is not treated as constant. */
  private static final int MAX_CHAIN = 100;

  private final Globals globals;
  private final ConstantEvaluator evaluator;

  /**
   * The definitions of the variables that are computed from lists, each with its value once
   * something has needed it.
   */
  private final Map<Definition, Optional<Table>> fromLists = new WeakHashMap<>();

  ConstantCode(Globals globals, ConstantEvaluator evaluator) {
    this.globals = globals;
    this.evaluator = evaluator;
  }

  /** Returns code for a value that can run anywhere, or null if it depends on what can change. */
  @Nullable List<Instruction> of(Code value) {
    List<Instruction> code = withConstants(value.instructions());
    Summary summary = Analysis.summarize(code);
    boolean isConstant =
        summary.isSelfContained()
            && !summary.has(Trait.CALLS_HOST)
            && summary.callDepth() < MAX_CHAIN
            && !anyLoadsPersistent(code);
    return isConstant ? code : null;
  }

  /**
   * Takes what {@link #of} has returned. Throws an {@link EvaluationException} if the code fails.
   */
  Table evaluate(List<Instruction> constant, ValueType type, Span name) {
    if (constant.size() == 1 && constant.get(0) instanceof Instruction.PushTable push) {
      return push.table();
    } else if (constant.size() == 1 && constant.get(0) instanceof Instruction.Push push) {
      return Table.number(push.value());
    }
    Code code = new Code(name).addAll(withTables(constant));
    return type.isList()
        ? Results.of(code, List.of(type), block -> evaluator.evaluate(block, name.source())).get(0)
        : Table.number(
            evaluator.evaluate(new Code(name).composite(code).build(), name.source())[0]);
  }

  /** Notes the definition that computes a variable of the top level afresh. */
  void add(Definition variable, boolean usesLists) {
    if (usesLists || variable.block().instructions().stream().anyMatch(this::callsUserOfLists)) {
      fromLists.put(variable, Optional.empty());
    }
  }

  private boolean callsUserOfLists(Instruction step) {
    return (step instanceof Instruction.Call call && fromLists.containsKey(call.callee()))
        || step.blocks().stream().flatMap(List::stream).anyMatch(this::callsUserOfLists);
  }

  /**
   * Pushes a variable of the top level in a definition. What takes lists is computed now, rather
   * than at each call.
   */
  void read(Declaration.Captured variable, Code code, Problems problems) {
    try {
      if (fromLists.containsKey(variable.constant())) {
        code.push(tableOf(variable.constant()));
        return;
      }
    } catch (EvaluationException e) {
      boolean isInterrupted = Thread.currentThread().isInterrupted();
      if (variable.type().isList() || isInterrupted) {
        problems.error(
            code.span(),
            "the value of " + code.span().quoted() + " cannot be computed: " + e.reason(),
            "pass it as a parameter");
      }
      if (isInterrupted) {
        problems.throwIfErrors();
      }
    }
    code.call(variable.constant());
  }

  private Table tableOf(Definition list) {
    Table table =
        requireNonNull(fromLists.get(list))
            .orElseGet(
                () -> evaluate(list.block().instructions(), list.results().get(0), list.span()));
    fromLists.put(list, Optional.of(table));
    return table;
  }

  /** Saves computing an earlier list once for each use of it. */
  private List<Instruction> withTables(List<Instruction> code) {
    return code.stream()
        .map(
            step ->
                step instanceof Instruction.Call call && fromLists.containsKey(call.callee())
                    ? new Code(step.span()).push(tableOf(call.callee())).instructions().get(0)
                    : step.mapBlocks(this::withTables))
        .toList();
  }

  private List<Instruction> withConstants(List<Instruction> code) {
    List<Instruction> replaced = new ArrayList<>();
    for (Instruction step : Work.over(code)) {
      Declaration.Global variable =
          loadsPersistent(step)
              ? globals.variable(((Instruction.Load) step).variable().name())
              : null;
      Definition constant = variable == null ? null : variable.constant();
      replaced.add(
          constant != null
              ? new Instruction.Call(constant, false, step.span())
              : step.mapBlocks(this::withConstants));
    }
    return replaced;
  }

  private static boolean anyLoadsPersistent(List<Instruction> code) {
    return code.stream()
        .anyMatch(
            step ->
                loadsPersistent(step)
                    || step.blocks().stream().anyMatch(ConstantCode::anyLoadsPersistent));
  }

  private static boolean loadsPersistent(Instruction step) {
    return step instanceof Instruction.Load load
        && load.variable().lifetime() != Variable.Lifetime.CALL;
  }
}
