package dev.stackyard.compiler.frontend.talc;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.frontend.Code;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Instruction.Call;
import dev.stackyard.compiler.ir.stack.Instruction.Load;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.ir.stack.Variable.Lifetime;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The variables that the top level has assigned, and which of them are constants. */
final class Assignments {
  /** A constant that builds on more than this many others is more likely a running total. */
  private static final int MAX_CHAIN = 100;

  private final Map<String, Assignment> latest = new HashMap<>();
  private final Deque<Runnable> undo = new ArrayDeque<>();

  /** The constants that a definition has taken. */
  private final Set<Definition> captured = Collections.newSetFromMap(new WeakHashMap<>());

  /**
   * The latest assignment to a name.
   *
   * @param constant computes the value afresh, if it depends on nothing that can change
   */
  private record Assignment(@Nullable Definition constant) {}

  static Variable variable(String name) {
    return new Variable(name, Lifetime.MACHINE);
  }

  boolean contains(String name) {
    return latest.containsKey(name);
  }

  /** Returns the constant of a name for a definition to call, if there is one. */
  @Nullable Definition capture(String name) {
    Definition constant = constant(name);
    if (constant != null) {
      captured.add(constant);
    }
    return constant;
  }

  /** Returns the constant that the name now is, if it is one. */
  @Nullable Definition assign(Token name, Span extent, Code value, Problems problems) {
    if (captured.contains(constant(name.text()))) {
      problems.warning(
          name.span(),
          "the definitions above keep the old value of " + name.span().quoted(),
          "to let it vary, make it their parameter");
    }
    List<Instruction> code = withConstants(value.instructions());
    Summary summary = Analysis.summarize(code);
    boolean isConstant =
        summary.isSelfContained()
            && !summary.has(Trait.CALLS_HOST)
            && summary.callDepth() < MAX_CHAIN
            && !loadsLastingVariable(code);
    Definition constant =
        isConstant
            ? new Definition(
                new Definition.Text(name.span(), extent, List.of(), List.of()),
                new Block(code, summary, List.of()))
            : null;
    Assignment previous = latest.put(name.text(), new Assignment(constant));
    undo.push(() -> latest.compute(name.text(), (key, current) -> previous));
    return constant;
  }

  /** Only the latest checkpoint can be returned to. */
  Runnable checkpoint() {
    undo.clear();
    return () -> {
      while (!undo.isEmpty()) {
        undo.pop().run();
      }
    };
  }

  private @Nullable Definition constant(String name) {
    Assignment assignment = latest.get(name);
    return assignment == null ? null : assignment.constant();
  }

  private List<Instruction> withConstants(List<Instruction> code) {
    List<Instruction> replaced = new ArrayList<>();
    for (Instruction step : code) {
      Definition constant = isLasting(step) ? constant(((Load) step).variable().name()) : null;
      replaced.add(
          constant != null
              ? new Call(constant, false, step.span())
              : step.mapBlocks(this::withConstants));
    }
    return replaced;
  }

  private static boolean loadsLastingVariable(List<Instruction> code) {
    return code.stream()
        .anyMatch(
            step ->
                isLasting(step)
                    || step.blocks().stream().anyMatch(Assignments::loadsLastingVariable));
  }

  private static boolean isLasting(Instruction step) {
    return step instanceof Load load && load.variable().lifetime() != Lifetime.CALL;
  }
}
