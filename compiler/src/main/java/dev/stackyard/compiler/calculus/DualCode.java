package dev.stackyard.compiler.calculus;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.ir.Direction;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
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
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Span;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rewrites one body to work on pairs: on the stack, each value has its slope on top of it. */
final class DualCode {
  /** Each order triples the work. */
  private static final int MAX_ORDER = 10;

  private final Differentiator differentiator;
  private final List<Instruction> body;
  private final Seed seed;

  /** The definition that the body is all of, if it is. */
  private final @Nullable Definition self;

  private final boolean isFixed;

  /** The variables that can have a slope. */
  private final Set<Variable> varying = new LinkedHashSet<>();

  /** Sets this body's slopes apart from those of the derivatives within it. */
  private final String mark;

  private int branches;

  DualCode(
      Differentiator differentiator, List<Instruction> body, Seed seed, @Nullable Definition self) {
    this.differentiator = differentiator;
    this.body = body;
    this.seed = seed;
    this.self = self;
    this.isFixed = Analysis.summarize(body).isFixed();
    if (seed.variable() != null) {
      varying.add(seed.variable());
    }
    Instruction.walk(
        body,
        step -> {
          if (step instanceof Store store && !store.variable().equals(Variable.ANGLE)) {
            varying.add(store.variable());
          } else if (step instanceof StoreAt store) {
            varying.addAll(store.array());
          }
        });
    this.mark = "\n" + "'".repeat(1 + varying.stream().mapToInt(DualCode::order).max().orElse(0));
  }

  void write(Code code) {
    if (mark.length() > MAX_ORDER + 1) {
      throw new Obstacle(
          code.span(), "derivatives nest deeper here than the limit of " + MAX_ORDER);
    }
    differentiator.count(varying.size(), code.span());
    for (Variable variable : varying) {
      code.push(variable.equals(seed.variable()) ? seed.slope() : Seed.FLAT)
          .store(slopeOf(variable));
    }
    write(body, code);
  }

  Code write(List<Instruction> instructions, Code code) {
    differentiator.count(2 * instructions.size(), code.span());
    for (Instruction instruction : instructions) {
      write(instruction, code.at(instruction.span()));
    }
    return code;
  }

  Variable slopeOf(Variable variable) {
    return Variable.local(variable.lifetime() + " " + variable.name() + mark);
  }

  /** Returns a variable that no code within this body uses. */
  Variable scratch(Variable owner, String purpose) {
    return Variable.local(owner.name() + "\n" + purpose + mark);
  }

  private static int order(Variable variable) {
    String name = variable.name();
    return name.endsWith("'") ? name.length() - name.lastIndexOf('\n') - 1 : 0;
  }

  private void write(Instruction instruction, Code code) {
    if (instruction instanceof Push) {
      code.add(instruction).push(Seed.FLAT);
    } else if (instruction instanceof Apply apply) {
      code.call(differentiator.dual(apply.operation(), seed));
    } else if (instruction instanceof Shuffle shuffle) {
      code.shuffle(
          2 * shuffle.takes(),
          shuffle.order().stream()
              .flatMap(i -> Stream.of(2 * i, 2 * i + 1))
              .toArray(Integer[]::new));
    } else if (instruction instanceof Fit) {
      // Slopes are no part of the user's stack, so only a stack that may run away is checked.
      code.addAll(isFixed ? List.of() : List.of(instruction));
    } else if (instruction instanceof Load load) {
      loadSlope(load.variable(), code.add(load));
    } else if (instruction instanceof Store store) {
      (varying.contains(store.variable()) ? code.store(slopeOf(store.variable())) : code.drop())
          .add(store);
    } else if (instruction instanceof LoadAt load) {
      loadElement(load, code);
    } else if (instruction instanceof StoreAt store) {
      storeElement(store, code);
    } else if (instruction instanceof Invoke invoke) {
      invoke(invoke, code);
    } else if (instruction instanceof CallHost host) {
      dropSlopes(host.function().arity(), code).add(host).push(Seed.FLAT);
    } else if (instruction instanceof Call call) {
      call(call, code);
    } else if (instruction instanceof Recur recur) {
      recur(recur, code);
    } else if (instruction instanceof Branch branch) {
      branch(branch, code);
    } else if (instruction instanceof Loop loop) {
      loop(loop, code);
    } else if (instruction instanceof Jump) {
      code.drop().add(instruction);
    } else if (instruction instanceof Composite composite) {
      composite(composite, code);
    } else {
      throw new Unhandled(instruction);
    }
  }

  private Code loadSlope(Variable variable, Code code) {
    return varying.contains(variable) ? code.load(slopeOf(variable)) : code.push(Seed.FLAT);
  }

  /** A frame has room for one array, so the slopes are picked out by comparing indexes. */
  private void loadElement(LoadAt load, Code code) {
    code.drop().push(Seed.FLAT);
    for (int i = 0; i < load.array().size(); i++) {
      loadSlope(load.array().get(i), code.over().apply(Operation.EQUAL, i))
          .shuffle(3, 1, 2, 0)
          .apply(Operation.SELECT);
    }
    code.swap().add(load).swap();
  }

  private void storeElement(StoreAt store, Code code) {
    code.drop();
    for (int i = 0; i < store.array().size(); i++) {
      Variable slope = slopeOf(store.array().get(i));
      code.dup()
          .apply(Operation.EQUAL, i)
          .shuffle(3, 0, 1, 2, 0)
          .load(slope)
          .apply(Operation.SELECT)
          .store(slope);
    }
    code.shuffle(2, 1).add(store);
  }

  private void invoke(Invoke invoke, Code code) {
    Service service = invoke.service();
    if (service == Service.PRINT_STACK || service == Service.LABEL) {
      throw new Obstacle(
          invoke.span(),
          service == Service.LABEL
              ? "this is an alpha constant, not a number"
              : "this prints the whole stack");
    }
    dropSlopes(service.takes(), code);
    if (service == Service.FIT_MEMORY) {
      code.drop();
      return;
    }
    code.add(invoke);
    if (service == Service.DEPTH) {
      code.apply(Operation.DIVIDE, 2);
    }
    if (service.yields()) {
      boolean isSeed = service.readsInput() && invoke.texts().get(0).equals(seed.input());
      // This is a slope estimated from samples, whose own slope is unknown.
      code.push(isSeed ? seed.slope() : service == Service.END ? Double.NaN : Seed.FLAT);
    }
  }

  private void call(Call call, Code code) {
    code.add(new Call(differentiator.dual(call.callee(), seed), call.isolated(), call.span()));
  }

  private void recur(Recur recur, Code code) {
    if (self == null) {
      throw new Obstacle(recur.span(), "it is part of the definition that it calls");
    }
    Instruction.Effect effect = recur.effect();
    code.recur(
        effect == null ? null : new Instruction.Effect(2 * effect.takes(), 2 * effect.leaves()));
  }

  /** An arm that is taken at one isolated point says nothing of the slope there. */
  private void branch(Branch branch, Code code) {
    Variable doubt = Variable.local("doubt " + branches++ + mark);
    Code then = write(branch.then(), code.nested());
    Code otherwise = write(branch.otherwise(), code.nested());
    if (!yieldsValue(branch.then(), branch.span())
        || !yieldsValue(branch.otherwise(), branch.span())) {
      code.drop().branch(then, otherwise);
      return;
    }
    // The condition's slope is NaN after a test for equality, and live if it is 0 by itself.

    code.over()
        .apply(Operation.EQUAL, 0)
        .over()
        .apply(Operation.NOT_EQUAL, 0)
        .apply(Operation.MULTIPLY);
    code.swap().apply(Operation.IS_NAN).apply(Operation.MAX);
    code.push(Double.NaN).push(Seed.FLAT).apply(Operation.SELECT).store(doubt);
    code.branch(then, otherwise).load(doubt).apply(Operation.ADD);
  }

  private static boolean yieldsValue(List<Instruction> arm, Span span) {
    Analysis.Pass pass = Analysis.pass(new Loop(null, Direction.DOWN, arm, span));
    return pass.body().isFixed() && pass.body().leaves() > 0 && !pass.jumps();
  }

  private void loop(Loop loop, Code code) {
    Code pass = code.nested();
    if (loop.counter() == null) {
      code.loop(null, write(loop.body(), pass));
      return;
    }
    // The counter is stored anew for each pass, and when the passes run out.
    Variable slope = slopeOf(loop.counter());
    write(loop.body(), pass.push(Seed.FLAT).store(slope));
    code.drop()
        .add(new Loop(loop.counter(), loop.direction(), pass.instructions(), loop.span()))
        .push(Seed.FLAT)
        .store(slope);
  }

  private void composite(Composite composite, Code code) {
    if (composite.meaning() instanceof Meaning.Problem problem) {
      new DualProblem(differentiator, this, problem).write(code);
    } else {
      write(composite.steps(), code);
    }
  }

  static Code dropSlopes(int pairs, Code code) {
    return pairs == 0
        ? code
        : code.shuffle(
            2 * pairs, IntStream.range(0, pairs).mapToObj(i -> 2 * i).toArray(Integer[]::new));
  }
}
