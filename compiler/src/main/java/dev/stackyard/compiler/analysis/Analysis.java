package dev.stackyard.compiler.analysis;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.Polling;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.Unhandled;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Instruction.Apply;
import dev.stackyard.compiler.ir.stack.Instruction.Branch;
import dev.stackyard.compiler.ir.stack.Instruction.Call;
import dev.stackyard.compiler.ir.stack.Instruction.CallHost;
import dev.stackyard.compiler.ir.stack.Instruction.CheckLimit;
import dev.stackyard.compiler.ir.stack.Instruction.Effect;
import dev.stackyard.compiler.ir.stack.Instruction.Invoke;
import dev.stackyard.compiler.ir.stack.Instruction.Jump;
import dev.stackyard.compiler.ir.stack.Instruction.Load;
import dev.stackyard.compiler.ir.stack.Instruction.LoadAt;
import dev.stackyard.compiler.ir.stack.Instruction.Loop;
import dev.stackyard.compiler.ir.stack.Instruction.Push;
import dev.stackyard.compiler.ir.stack.Instruction.Recur;
import dev.stackyard.compiler.ir.stack.Instruction.Shuffle;
import dev.stackyard.compiler.ir.stack.Instruction.Solve;
import dev.stackyard.compiler.ir.stack.Instruction.Store;
import dev.stackyard.compiler.ir.stack.Instruction.StoreAt;
import dev.stackyard.compiler.ir.stack.NumericalMethod;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Work;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Walks instructions once to summarise them. Callees bring their own summaries. */
public final class Analysis {
  /** A larger stack effect is treated as unknown, since so many values do not belong in locals. */
  private static final int MAX_TRACKED = 10_000;

  private static final int SOLVER_SIZE = 12;
  private static final int MAX_SIZE = 1 << 28;

  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  private boolean fixed = true;
  private int height;
  private int lowest;
  private int peak;
  private int size;
  private long cost;
  private int callDepth;
  private List<Variable> array = List.of();
  private boolean jumps;
  private boolean jumpsAreLevel = true;
  private @Nullable Integer exitHeight;

  /**
   * What one pass of a loop does.
   *
   * @param isSteady whether every pass starts at one depth, and every exit leaves at one depth
   * @param exitGrowth how much deeper the stack is after a steady loop than at its head
   */
  public record Pass(Summary body, boolean jumps, boolean isSteady, int exitGrowth) {
    private static final int UNROLLED_PASSES = 8;
    private static final int UNROLLED_SIZE = 240;

    /** Whether a loop with this many passes is better unrolled. */
    public boolean isWorthUnrolling(double passes) {
      return passes <= UNROLLED_PASSES
          && passes * body.size() <= UNROLLED_SIZE
          && !jumps
          && !body.has(Trait.CALLS_HOST);
    }
  }

  private Analysis(List<Instruction> instructions) {
    for (Instruction instruction : Work.over(instructions)) {
      visit(instruction);
    }
  }

  public static Summary summarize(List<Instruction> instructions) {
    return new Analysis(instructions).summary();
  }

  /** For a block inside a loop. */
  public static Pass pass(List<Instruction> block) {
    return pass(new Loop(null, LoopDirection.DOWN, block, block.get(0).span()));
  }

  public static Pass pass(Loop loop) {
    Analysis body = new Analysis(loop.body());
    Summary summary = body.summary();
    int exit = body.exitHeight == null ? 0 : body.exitHeight;
    boolean level = body.jumpsAreLevel && body.height == 0 && (exit == 0 || loop.counter() == null);
    return new Pass(summary, body.jumps, summary.isFixed() && level, exit);
  }

  private Summary summary() {
    boolean labelsMeetArithmetic =
        traits.contains(Trait.LABELS) && traits.contains(Trait.SKIPS_LABELS);
    boolean known = fixed && !labelsMeetArithmetic && !traits.contains(Trait.WHOLE_STACK);
    return new Summary(known, -lowest, height - lowest, peak, traits, size, cost, callDepth, array);
  }

  private void visit(Instruction instruction) {
    if (instruction instanceof CheckLimit) {
      peak = Math.max(peak, height);
      return;
    }
    grow(1, 1);
    if (instruction instanceof Push) {
      move(0, 1);
    } else if (instruction instanceof Apply apply) {
      move(apply.operation().arity(), 1);
      note(Trait.SKIPS_LABELS, apply.skipsLabels());
    } else if (instruction instanceof Shuffle shuffle) {
      move(shuffle.takes(), shuffle.order().size());
    } else if (instruction instanceof Load load) {
      move(0, 1);
      note(Trait.USES_ANGLE, load.variable().equals(Variable.ANGLE));
    } else if (instruction instanceof Store store) {
      move(1, 0);
      note(Trait.USES_ANGLE, store.variable().equals(Variable.ANGLE));
      note(Trait.SETS_ANGLE, store.variable().equals(Variable.ANGLE));
    } else if (instruction instanceof LoadAt load) {
      move(1, 1);
      array = load.array();
    } else if (instruction instanceof StoreAt store) {
      move(2, 0);
      array = store.array();
    } else if (instruction instanceof Invoke invoke) {
      invoke(invoke.service());
    } else if (instruction instanceof Instruction.PushTable) {
      move(0, 1);
      traits.add(Trait.FALLIBLE);
    } else if (instruction instanceof Instruction.MakeList make) {
      move(make.length(), 1);
      traits.add(Trait.FALLIBLE);
    } else if (instruction instanceof Instruction.OnList onList) {
      move(onList.operation().arity(), 1);
      traits.add(Trait.FALLIBLE);
      grow(0, onList.operation().cost() - 1);
    } else if (instruction instanceof CallHost host) {
      move(host.function().arity(), 1);
      traits.add(Trait.CALLS_HOST);
      traits.add(Trait.FALLIBLE);
      // It may block, so a poll follows soon.
      grow(0, Polling.INTERVAL);
    } else if (instruction instanceof Call call) {
      call(call);
    } else if (instruction instanceof Recur recur) {
      recur(recur.effect());
    } else if (instruction instanceof Branch branch) {
      branch(branch);
    } else if (instruction instanceof Loop loop) {
      loop(loop);
    } else if (instruction instanceof Instruction.Composite composite) {
      composite.steps().forEach(this::visit);
    } else if (instruction instanceof Solve solve) {
      solve(solve);
    } else if (instruction instanceof Jump jump) {
      jump(jump);
    } else {
      throw new Unhandled(instruction);
    }
  }

  private void invoke(Service service) {
    move(service.takes(), service.yields() ? 1 : 0);
    traits.addAll(service.traits());
    grow(0, service.cost() - 1);
  }

  private void call(Call call) {
    Summary callee = call.callee().summary();
    for (Trait trait : callee.traits()) {
      boolean staysInside =
          trait == Trait.USES_ANGLE || trait == Trait.SETS_ANGLE || trait == Trait.SKIPS_LABELS;
      note(trait, !(call.isolated() && staysInside));
    }
    note(Trait.CALLEE_READS_INPUTS, callee.has(Trait.READS_INPUTS) && !callee.isSmall());
    callDepth = Math.max(callDepth, callee.callDepth() + 1);
    fixed &= callee.isFixed();
    if (fixed) {
      peak = Math.max(peak, height + callee.peak());
      move(callee.takes(), callee.leaves());
    }
    grow(callee.isSmall() ? callee.size() : 1, callee.cost());
  }

  private void recur(@Nullable Effect effect) {
    traits.add(Trait.RECURSES);
    traits.add(Trait.FALLIBLE);
    if (effect == null) {
      fixed = false;
    } else {
      move(effect.takes(), effect.leaves());
    }
  }

  /** The arms start from one height, and must end at one. */
  private void branch(Branch branch) {
    move(1, 0);
    int atFork = height;
    branch.then().forEach(this::visit);
    int afterThen = height;
    height = atFork;
    branch.otherwise().forEach(this::visit);
    fixed &= height == afterThen;
  }

  private void loop(Loop loop) {
    move(loop.counter() == null ? 0 : 1, 0);
    Pass pass = pass(loop);
    includeLoop(pass.body());
    traits.add(Trait.FALLIBLE);
    fixed &= pass.isSteady();
    if (fixed) {
      move(pass.body().takes(), pass.body().takes() + pass.exitGrowth());
    }
  }

  private void solve(Solve solve) {
    move(solve.method().start().takes(), 0);
    Summary body = summarize(solve.body());
    includeLoop(body);
    traits.add(Trait.SAMPLES);
    traits.add(Trait.FALLIBLE);
    grow(SOLVER_SIZE, 0);
    if (solve.triesNewton()) {
      // The derivative adds code.
      grow(body.has(Trait.SAMPLES) ? 0 : 2 * body.size(), 0);
    }
    if (solve.triesNewton() || solve.method() == NumericalMethod.INTEGRAL) {
      // The rewritten body calls a definition for each operation.
      callDepth = Math.max(callDepth, 1);
    }
    if (fixed) {
      move(body.takes(), body.takes() + 1);
    }
  }

  private void jump(Jump jump) {
    move(1, 0);
    jumps = true;
    if (jump.exits() && exitHeight == null) {
      exitHeight = height;
    }
    jumpsAreLevel &= height == (jump.exits() ? requireNonNull(exitHeight) : 0);
  }

  private void includeLoop(Summary inner) {
    traits.addAll(inner.traits());
    fixed &= inner.isFixed();
    peak = Math.max(peak, height + inner.peak());
    callDepth = Math.max(callDepth, inner.callDepth());
    array = inner.array().isEmpty() ? array : inner.array();
    grow(inner.size(), Polling.loopCost(inner.cost()));
  }

  private void move(int takes, int leaves) {
    lowest = Math.min(lowest, height - takes);
    height += leaves - takes;
    fixed &= height - lowest <= MAX_TRACKED && -lowest <= MAX_TRACKED;
  }

  private void grow(int moreSize, long moreCost) {
    size = Math.min(size + moreSize, MAX_SIZE);
    cost = Math.min(cost + moreCost, Integer.MAX_VALUE);
  }

  private void note(Trait trait, boolean present) {
    if (present) {
      traits.add(trait);
    }
  }
}
