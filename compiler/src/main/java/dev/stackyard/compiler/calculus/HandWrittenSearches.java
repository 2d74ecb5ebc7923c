package dev.stackyard.compiler.calculus;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Term;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Instruction.Apply;
import dev.stackyard.compiler.ir.stack.Instruction.Branch;
import dev.stackyard.compiler.ir.stack.Instruction.Call;
import dev.stackyard.compiler.ir.stack.Instruction.Composite;
import dev.stackyard.compiler.ir.stack.Instruction.Invoke;
import dev.stackyard.compiler.ir.stack.Instruction.Jump;
import dev.stackyard.compiler.ir.stack.Instruction.Load;
import dev.stackyard.compiler.ir.stack.Instruction.Loop;
import dev.stackyard.compiler.ir.stack.Instruction.Recur;
import dev.stackyard.compiler.ir.stack.Instruction.Shuffle;
import dev.stackyard.compiler.ir.stack.Instruction.Solve;
import dev.stackyard.compiler.ir.stack.Instruction.Store;
import dev.stackyard.compiler.ir.stack.Meaning;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Notes the loops whose derivative is probably not the one wanted. A derivative follows the code,
 * so that of a bisection is 0, and so is that of a Newton loop which starts at its answer.
 *
 * <p>This is an abstract interpreter of stack IR, whose values are {@link Dependence}s. Recursion
 * counts as a loop.
 */
public final class HandWrittenSearches {
  private static final String HINT =
      "if it searches for a root, use SOLVE, whose derivative is that of the root";

  private final Seed seed;
  private final Problems problems;
  private final Set<Span> noted = new HashSet<>();
  private final Map<List<?>, List<Dependence>> calls = new HashMap<>();

  /** Kept, so that nested loops settle without being gone through exponentially often. */
  private final IdentityHashMap<Loop, Dependences> loopHeads = new IdentityHashMap<>();

  /** That of the conditions around this place, within the innermost loop or definition. */
  private Dependence control = Dependence.NONE;

  private int movingTests;

  private HandWrittenSearches(Seed seed, Problems problems) {
    this.seed = seed;
    this.problems = problems;
  }

  public static void note(List<Instruction> body, Seed seed, Problems problems) {
    Summary summary = Analysis.summarize(body);
    if (summary.isFixed() && summary.has(Trait.FALLIBLE)) {
      HandWrittenSearches searches = new HandWrittenSearches(seed, problems);
      Dependences state = new Dependences(new ArrayList<>(), new HashMap<>());
      seed.variables()
          .keySet()
          .forEach(variable -> state.named().put(variable, Dependence.VARIABLE));
      searches.run(body, null, state);
      searches.checkResult(state.popAll(1));
    }
  }

  private void checkResult(Dependence result) {
    if (!result.hasSlope() && result.search() != null && noted.add(result.search())) {
      problems.report(
          Kind.HAND_WRITTEN_SEARCH,
          result.search(),
          "a result depends on the variable only through this loop's comparisons, so its derivative is 0",
          HINT);
    }
  }

  private void checkExit(Dependence condition, @Nullable Span loop) {
    if (loop != null && condition.moves() && noted.add(loop)) {
      problems.report(
          Kind.HAND_WRITTEN_SEARCH,
          loop,
          "this loop's exit depends on the variable, and the derivative is that of the passes it makes",
          HINT);
    }
  }

  private void run(List<Instruction> block, @Nullable Span loop, Dependences state) {
    for (Instruction step : Work.over(block)) {
      if (step instanceof Branch branch) {
        branch(branch, loop, state);
      } else if (step instanceof Loop inner) {
        loop(inner, state);
      } else if (step instanceof Jump jump) {
        Dependence condition = state.popAll(1).and(control);
        checkExit(condition, jump.exits() ? loop : null);
      } else if (step instanceof Composite composite
          && !(composite.meaning() instanceof Meaning.Derivative)) {
        run(composite.steps(), loop, state);
      } else if (step instanceof Solve solve) {
        Dependence operands = state.popAll(solve.method().start().takes());
        state.named().remove(solve.variable());
        run(solve.body(), null, state);
        state.push(1, state.popAll(solve.method().sampleSize()).and(operands));
      } else if (step instanceof Call call) {
        call(call.callee(), state);
      } else if (step instanceof Recur recur) {
        checkExit(control, recur.span());
        call(recur.target(), state);
      } else {
        step(step, state);
      }
    }
  }

  private void step(Instruction step, Dependences state) {
    if (step instanceof Apply apply) {
      state.push(1, apply(apply.operation(), state.pop(apply.operation().arity())));
    } else if (step instanceof Shuffle shuffle) {
      List<Dependence> taken = state.pop(shuffle.takes());
      shuffle.order().forEach(index -> state.stack().add(taken.get(index)));
    } else if (step instanceof Load load) {
      state.push(1, state.get(load.variable()));
    } else if (step instanceof Store store) {
      state.named().put(store.variable(), state.popAll(1));
    } else if (step instanceof Instruction.OnList onList) {
      state.push(1, apply(onList.operation(), state.pop(onList.operation().arity())));
    } else if (step instanceof Invoke invoke && invoke.service().readsInput()) {
      state.pop(invoke.service().takes());
      state.push(
          1,
          seed.inputs().containsKey(invoke.texts().get(0)) ? Dependence.VARIABLE : Dependence.NONE);
    } else {
      // An inner derivative has had its own notes, and may depend on the variable in any way.
      Summary effect = Analysis.summarize(List.of(step));
      Dependence operands = state.popAll(effect.takes());
      state.push(effect.leaves(), step instanceof Composite ? Dependence.VARIABLE : operands);
    }
  }

  private Dependence apply(Operation operation, List<Dependence> operands) {
    Dependence result = Dependence.NONE;
    for (int i = 0; i < operands.size(); i++) {
      boolean isFlat = operation.derivative(i) instanceof Term.Zero;
      result = result.and(isFlat ? operands.get(i).withoutSlope() : operands.get(i));
    }
    return operation.isComparison() || operation == Operation.SIGN ? test(result) : result;
  }

  /** A size does not move, and an index gives no slope. */
  private static Dependence apply(ListOperation operation, List<Dependence> operands) {
    if (operation.kind() == ListOperation.Kind.MEASURE
        || operation.kind() == ListOperation.Kind.NEW) {
      return Dependence.NONE;
    }
    Dependence result = operands.get(0);
    for (int i = 1; i < operands.size(); i++) {
      boolean isElement = operation.writes() && i == operands.size() - 1;
      result = result.and(isElement ? operands.get(i) : operands.get(i).withoutSlope());
    }
    return result;
  }

  private Dependence test(Dependence operand) {
    movingTests += operand.moves() ? 1 : 0;
    return operand.compared();
  }

  private void branch(Branch branch, @Nullable Span loop, Dependences state) {
    Dependence outer = control;
    Dependence condition = test(state.popAll(1));
    control = outer.and(condition);
    Dependences otherwise = state.copy();
    run(branch.then(), loop, state);
    run(branch.otherwise(), loop, otherwise);
    control = outer;
    state.merge(otherwise, value -> value.and(condition));
  }

  private void loop(Loop loop, Dependences state) {
    state.pop(loop.counter() == null ? 0 : 1);
    Dependence outer = control;
    int testsBefore = movingTests;
    Dependences entry = state.copy();
    Dependences known = loopHeads.get(loop);
    if (known != null) {
      state.merge(known, value -> value);
    }
    Dependences head;
    do {
      head = state.copy();
      control = Dependence.NONE;
      run(loop.body(), loop.span(), state);
      state.merge(head, value -> value);
    } while (!state.isLike(head));
    loopHeads.put(loop, head);
    control = outer;
    if (movingTests > testsBefore) {
      state.merge(entry, value -> value.foundBy(loop.span()));
    }
    int growth = Analysis.pass(loop).exitGrowth();
    state.pop(Math.max(0, -growth));
    state.push(growth, Dependence.VARIABLE);
  }

  private void call(Definition callee, Dependences state) {
    if (!callee.isComplete()) {
      state.push(1, Dependence.VARIABLE);
      return;
    }
    Summary summary = callee.summary();
    Dependences inner =
        new Dependences(new ArrayList<>(state.pop(summary.takes())), new HashMap<>());
    List<?> key = List.of(callee, inner.copy());
    // A recursive call that is under way adds nothing to its own results.
    if (calls.putIfAbsent(key, Collections.nCopies(summary.leaves(), Dependence.NONE)) == null) {
      Dependence outer = control;
      control = Dependence.NONE;
      run(callee.block().instructions(), null, inner);
      control = outer;
      List<Dependence> results = inner.pop(summary.leaves());
      calls.put(key, results);
      // A second result is often a count of the passes, which nobody differentiates.
      checkResult(results.stream().reduce(Dependence.NONE, Dependence::and));
    }
    for (Dependence result : requireNonNull(calls.get(key))) {
      movingTests += result.isCompared() ? 1 : 0;
      state.push(1, result);
    }
  }
}
