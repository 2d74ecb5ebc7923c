package dev.stackyard.compiler.calculus;

import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Term;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.Unhandled;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Instruction.Apply;
import dev.stackyard.compiler.ir.stack.Instruction.Branch;
import dev.stackyard.compiler.ir.stack.Instruction.Call;
import dev.stackyard.compiler.ir.stack.Instruction.CallHost;
import dev.stackyard.compiler.ir.stack.Instruction.Composite;
import dev.stackyard.compiler.ir.stack.Instruction.Fit;
import dev.stackyard.compiler.ir.stack.Instruction.Invoke;
import dev.stackyard.compiler.ir.stack.Instruction.Jump;
import dev.stackyard.compiler.ir.stack.Instruction.Load;
import dev.stackyard.compiler.ir.stack.Instruction.LoadAt;
import dev.stackyard.compiler.ir.stack.Instruction.Loop;
import dev.stackyard.compiler.ir.stack.Instruction.Push;
import dev.stackyard.compiler.ir.stack.Instruction.Recur;
import dev.stackyard.compiler.ir.stack.Instruction.Shuffle;
import dev.stackyard.compiler.ir.stack.Instruction.Store;
import dev.stackyard.compiler.ir.stack.Instruction.StoreAt;
import dev.stackyard.compiler.ir.stack.Meaning;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a host function whose argument may depend on the variable. It runs the code on a stack of
 * yes and no, and errs towards yes: a variable that has once depended on it always does.
 */
final class Dependence {
  private final Seed seed;
  private final @Nullable Definition self;

  /** The calls already looked into, each with its arguments. */
  private final Set<List<?>> visited;

  private final Set<Variable> dependent = new HashSet<>();
  private List<Boolean> stack = new ArrayList<>();

  /** Whether there may be dependent values beneath those that are tracked. */
  private boolean lostTrack;

  private Dependence(Seed seed, @Nullable Definition self, Set<List<?>> visited) {
    this.seed = seed;
    this.self = self;
    this.visited = visited;
  }

  /** Throws an {@link Obstacle} if there is one. */
  static void check(List<Instruction> body, Seed seed) {
    Dependence run = new Dependence(seed, null, new HashSet<>());
    if (seed.variable() != null) {
      run.dependent.add(seed.variable());
    }
    run.follow(body);
  }

  private void follow(List<Instruction> instructions) {
    instructions.forEach(this::follow);
  }

  private void follow(Instruction instruction) {
    if (instruction instanceof Push) {
      stack.add(false);
    } else if (instruction instanceof Apply apply) {
      List<Boolean> operands = pop(apply.operation().arity());
      stack.add(
          IntStream.range(0, operands.size())
              .anyMatch(
                  i -> operands.get(i) && !(apply.operation().slope(i) instanceof Term.Flat)));
    } else if (instruction instanceof Shuffle shuffle) {
      List<Boolean> taken = pop(shuffle.takes());
      shuffle.order().forEach(index -> stack.add(taken.get(index)));
    } else if (instruction instanceof Load load) {
      stack.add(dependent.contains(load.variable()));
    } else if (instruction instanceof Store store) {
      dependent.addAll(pop(1).get(0) ? List.of(store.variable()) : List.of());
    } else if (instruction instanceof LoadAt load) {
      pop(1);
      stack.add(!Collections.disjoint(dependent, load.array()));
    } else if (instruction instanceof StoreAt store) {
      dependent.addAll(pop(2).get(0) ? store.array() : List.of());
    } else if (instruction instanceof Invoke invoke) {
      invoke(invoke);
    } else if (instruction instanceof CallHost host) {
      if (pop(host.function().arity()).contains(true)) {
        throw new Obstacle(
            host.span(),
            Span.quote(host.function().name())
                + " is a host function of the variable, and its slope is unknown");
      }
      stack.add(false);
    } else if (instruction instanceof Call call) {
      call(call.callee(), call.span());
    } else if (instruction instanceof Recur recur) {
      if (self != null) {
        call(self, recur.span());
      }
    } else if (instruction instanceof Branch branch) {
      branch(branch);
    } else if (instruction instanceof Loop loop) {
      pop(loop.counter() == null ? 0 : 1);
      loop(loop.body());
    } else if (instruction instanceof Jump) {
      pop(1);
    } else if (instruction instanceof Composite composite) {
      composite(composite);
    } else if (!(instruction instanceof Fit)) {
      throw new Unhandled(instruction);
    }
  }

  private void invoke(Invoke invoke) {
    Service service = invoke.service();
    pop(service.takes());
    if (service.yields()) {
      stack.add(
          service.readsInput()
              ? invoke.texts().get(0).equals(seed.input())
              : service == Service.END || service == Service.POINT);
    }
  }

  /** A root's function is differentiated by its own variable too. */
  private void composite(Composite composite) {
    if (!(composite.meaning() instanceof Meaning.Problem problem)) {
      follow(composite.steps());
      return;
    }
    boolean bounds = pop(problem.kind() == Meaning.Kind.ROOT ? 1 : 2).contains(true);
    if (problem.kind() != Meaning.Kind.INTEGRAL) {
      dependent.add(problem.variable());
    }
    follow(problem.body());
    stack.add(pop(1).get(0) || bounds);
  }

  private void call(Definition callee, Span span) {
    Summary summary = callee.summary();
    List<Boolean> arguments = pop(summary.isFixed() ? summary.takes() : stack.size());
    if (summary.has(Trait.CALLS_HOST) && visited.add(List.of(callee, arguments, lostTrack))) {
      Dependence inside = new Dependence(seed, callee, visited);
      inside.stack.addAll(arguments);
      inside.lostTrack = lostTrack;
      try {
        inside.follow(callee.block().instructions());
      } catch (Obstacle e) {
        throw e.at(span);
      }
    }
    boolean varies =
        arguments.contains(true)
            || callee.block().inputs().stream().anyMatch(use -> use.name().equals(seed.input()));
    stack.addAll(Collections.nCopies(summary.isFixed() ? summary.leaves() : 0, varies));
    lostTrack |= varies && !summary.isFixed();
  }

  private void branch(Branch branch) {
    pop(1);
    List<Boolean> atFork = new ArrayList<>(stack);
    follow(branch.then());
    List<Boolean> afterThen = stack;
    stack = atFork;
    follow(branch.otherwise());
    merge(afterThen);
  }

  private void loop(List<Instruction> body) {
    for (List<?> before = List.of(); !before.equals(snapshot()); ) {
      before = snapshot();
      List<Boolean> atHead = new ArrayList<>(stack);
      follow(body);
      merge(atHead);
    }
  }

  private List<?> snapshot() {
    return List.of(List.copyOf(stack), dependent.size(), lostTrack);
  }

  private void merge(List<Boolean> other) {
    if (other.size() != stack.size()) {
      lostTrack |= other.contains(true) || stack.contains(true);
      stack.clear();
    }
    for (int i = 0; i < stack.size(); i++) {
      stack.set(i, stack.get(i) || other.get(i));
    }
  }

  private List<Boolean> pop(int count) {
    Boolean[] taken = new Boolean[count];
    for (int i = count - 1; i >= 0; i--) {
      taken[i] = stack.isEmpty() ? lostTrack : stack.remove(stack.size() - 1);
    }
    return List.of(taken);
  }
}
