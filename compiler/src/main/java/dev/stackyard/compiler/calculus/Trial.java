package dev.stackyard.compiler.calculus;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.assemble.Sweep;
import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.Unhandled;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Instruction.Apply;
import dev.stackyard.compiler.ir.stack.Instruction.Branch;
import dev.stackyard.compiler.ir.stack.Instruction.Call;
import dev.stackyard.compiler.ir.stack.Instruction.CallHost;
import dev.stackyard.compiler.ir.stack.Instruction.CheckLimit;
import dev.stackyard.compiler.ir.stack.Instruction.Composite;
import dev.stackyard.compiler.ir.stack.Instruction.Effect;
import dev.stackyard.compiler.ir.stack.Instruction.Invoke;
import dev.stackyard.compiler.ir.stack.Instruction.Jump;
import dev.stackyard.compiler.ir.stack.Instruction.Load;
import dev.stackyard.compiler.ir.stack.Instruction.LoadAt;
import dev.stackyard.compiler.ir.stack.Instruction.Loop;
import dev.stackyard.compiler.ir.stack.Instruction.MakeList;
import dev.stackyard.compiler.ir.stack.Instruction.Push;
import dev.stackyard.compiler.ir.stack.Instruction.Recur;
import dev.stackyard.compiler.ir.stack.Instruction.Shuffle;
import dev.stackyard.compiler.ir.stack.Instruction.Solve;
import dev.stackyard.compiler.ir.stack.Instruction.Store;
import dev.stackyard.compiler.ir.stack.Instruction.StoreAt;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Work;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Guards code so that it can also run as a <i>trial</i>: a run on a path that the program itself
 * does not take. A trial always ends, never fails, and has no effects.
 *
 * <p>Loops and recursion spend a trial's {@link Budget}, and a failure spends all of it. From then
 * on every loop and recursive call is skipped, so the code runs to its end and leaves meaningless
 * values. Calls pass the budget in and out.
 */
final class Trial {
  private static final double STEPS_OF_SAMPLE = 10;

  private static final List<Trait> HAZARDS =
      List.of(Trait.FALLIBLE, Trait.PRINTS, Trait.STATEFUL, Trait.READS_INPUTS);

  private final Differentiator differentiator;
  final Budget budget;
  private final Temporaries temporaries = new Temporaries();

  /** Whether this place is in a recursion, or in a loop that a test can end. */
  private boolean isInOpenLoop;

  Trial(Differentiator differentiator, boolean endsAtPrecondition) {
    this.budget = new Budget(endsAtPrecondition);
    this.differentiator = differentiator;
  }

  /** Comes once, before the real run. */
  void prepare(Summary body, Code code) {
    boolean replays = body.has(Trait.CALLS_HOST) || body.has(Trait.STATEFUL);
    budget.prepare(replays ? code.invoke(Service.REPLAY_MARK) : code.push(0));
  }

  /** Takes a flag that says whether this is a trial, and runs a body with a fixed stack effect. */
  Code run(List<Instruction> body, Code code) {
    return budget.endRun(budget.beginRun(code).addAll(guardWhole(body, code)));
  }

  private List<Instruction> guardWhole(List<Instruction> body, Code outer) {
    return temporaries.keptAcrossForks(guard(body, outer).instructions());
  }

  private Code guard(List<Instruction> block, Code outer) {
    Code code = outer.nested();
    for (Instruction instruction : Work.over(block)) {
      temporaries.note(instruction);
      guard(instruction, code.at(instruction.span()));
    }
    return code;
  }

  private void guard(Instruction instruction, Code code) {
    if (instruction instanceof Invoke invoke) {
      invoke(invoke, code);
    } else if (instruction instanceof Instruction.OnList onList) {
      onList(onList, code);
    } else if (instruction instanceof LoadAt || instruction instanceof StoreAt) {
      unlessAbandoned(instruction, code);
    } else if (instruction instanceof CallHost host) {
      replayed(host, host.function().name(), code);
    } else if (instruction instanceof Call call) {
      call(call, code);
    } else if (instruction instanceof Recur recur) {
      recur(recur, code);
    } else if (instruction instanceof Loop loop) {
      loop(loop, code);
    } else if (instruction instanceof Solve solve) {
      // The copy of a recursive definition is not complete yet, so it cannot be guarded twice.
      boolean recurs = Analysis.summarize(solve.body()).has(Trait.RECURSES);
      solve(recurs ? solve : Preconditions.asNaN(solve, differentiator), code);
    } else if (instruction instanceof Branch || instruction instanceof Composite) {
      code.add(instruction.mapBlocks(block -> guard(block, code).instructions()));
    } else if (isHarmless(instruction)) {
      code.add(instruction);
    } else {
      throw new Unhandled(instruction);
    }
  }

  private static boolean isHarmless(Instruction instruction) {
    return instruction instanceof Push
        || instruction instanceof Apply
        || instruction instanceof Shuffle
        || instruction instanceof Load
        || instruction instanceof Store
        || instruction instanceof Jump
        || instruction instanceof MakeList
        || instruction instanceof Instruction.PushTable
        || instruction instanceof CheckLimit;
  }

  private void invoke(Invoke invoke, Code code) {
    Service service = invoke.service();
    if (service == Service.REQUIRE && budget.endsAtPrecondition) {
      budget.endIf(code);
    } else if (service == Service.TRAP_WITH) {
      // [flag first last] -> [first last flag], and back
      budget.failIf(code.shuffle(3, 1, 2, 0).dup());
      code.load(budget.isTrial)
          .apply(Operation.EQUAL, 0)
          .apply(Operation.MULTIPLY)
          .shuffle(3, 2, 0, 1)
          .add(invoke);
    } else if (service.checks()) {
      // Arithmetic goes on with NaN or infinity, which then shows in the trial's result.
      if (!service.checksArithmetic()) {
        budget.failIf(code.dup());
      }
      code.load(budget.isTrial).apply(Operation.EQUAL, 0).apply(Operation.MULTIPLY).add(invoke);
    } else if (service == Service.INPUT) {
      Code orNaN = code.nested().push(Double.NaN).invoke(Service.INPUT_OR, invoke.texts().get(0));
      fork(code.load(budget.isTrial), orNaN, code.nested().add(invoke));
    } else if (service == Service.RANDOM) {
      replayed(invoke, "", code);
    } else if (service.traits().contains(Trait.PRINTS)
        || service.traits().contains(Trait.STATEFUL)) {
      skipIf(code.load(budget.isTrial), code.nested().add(invoke));
    } else {
      code.add(invoke);
    }
  }

  private void onList(Instruction.OnList step, Code code) {
    ListOperation operation = step.operation();
    if (operation.isChecked()) {
      for (int level = 1; level < operation.arity() - (operation.writes() ? 1 : 0); level++) {
        ListOperation measure =
            level == 2
                ? ListOperation.COLUMNS
                : operation.operands().get(0) == ValueType.LIST
                    ? ListOperation.LENGTH
                    : ListOperation.ROWS;
        copyOperand(0, operation.arity(), code).apply(measure);
        // [length index] -> [index length index]
        copyOperand(level, operation.arity() + 1, code).shuffle(2, 1, 0, 1);
        code.apply(Operation.FLOOR).apply(Operation.MAX, 1).apply(Operation.MIN);
        // No index fits an empty list, not even 0.
        budget.failIf(code.dup().apply(Operation.EQUAL, 0));
        budget.failIf(code.apply(Operation.NOT_EQUAL));
      }
    } else if (operation.kind() == ListOperation.Kind.NEW) {
      copyOperand(0, operation.arity(), code);
      if (operation.arity() == 2) {
        code.over().apply(Operation.ADD, 1).apply(Operation.MULTIPLY);
      }
      spendIfPositive(code);
    } else if (!operation.writes()
        && operation != ListOperation.VALID_ELEMENT
        && operation != ListOperation.INDEX_OF_RANK) {
      code.add(step);
      return;
    }
    Code standIn =
        operation.writes()
            ? code.nested().shuffle(operation.arity(), 0)
            : standIn(operation.arity(), List.of(requireNonNull(operation.result())), code);
    fork(budget.isAbandoned(code), standIn, code.nested().add(step));
  }

  /** Pushes one of the top values again, counted from the deepest of them. */
  private static Code copyOperand(int index, int count, Code code) {
    return code.shuffle(
        count,
        IntStream.rangeClosed(0, count)
            .mapToObj(i -> i < count ? i : index)
            .toArray(Integer[]::new));
  }

  /** Takes a number of steps. */
  private void spendIfPositive(Code code) {
    budget.spend(code.dup().apply(Operation.GREATER, 0).swap().push(0).apply(Operation.SELECT));
  }

  /** A trial gets the result that the real run got for the same arguments, or else NaN. */
  private void replayed(Instruction call, String name, Code code) {
    Variable key = Variable.fresh("key");
    int arity = Analysis.summarize(List.of(call)).takes();
    Code steps = code.nested().push(name.hashCode()).store(key);
    Code hash = code.nested().load(key).swap().invoke(Service.REPLAY_KEY).store(key);
    ValueType type =
        call instanceof CallHost host && host.function().takesList()
            ? ValueType.LIST
            : ValueType.NUMBER;
    List<Variable> arguments =
        Stream.generate(() -> Variable.fresh("argument", type)).limit(arity).toList();
    arguments.forEach(argument -> Sweep.forEachNumber(argument, hash, steps.store(argument)));
    Code real = code.nested();
    for (int i = arity - 1; i >= 0; i--) {
      real.load(arguments.get(i));
    }
    real.add(call).load(key).over().invoke(Service.RECORD);
    fork(
        steps.load(budget.isTrial),
        code.nested().load(key).load(budget.mark).invoke(Service.RECALL),
        real);
    code.composite(steps);
  }

  private void call(Call call, Code code) {
    if (HAZARDS.stream().anyMatch(call.callee().summary()::has)) {
      Call guarded = new Call(copyOf(call.callee()), call.isolated(), call.span());
      budget.takeResults(budget.pushArguments(code).add(guarded));
    } else {
      code.add(call);
    }
    if (isInOpenLoop && differentiator.canTie(List.of(call))) {
      // A dual leaves its worst tie on top.
      budget.noteTieInLoop(code.dup());
    }
  }

  private void recur(Recur recur, Code code) {
    Effect effect = budget.around(requireNonNull(recur.effect()));
    budget.spendRecursion(differentiator.canTie(List.of(recur)), code);
    Code call = budget.pushArguments(code.nested());
    call.add(new Recur(copyOf(recur.target()), effect, recur.span()));
    Effect own = requireNonNull(recur.effect());
    fork(
        budget.isAbandoned(code),
        standIn(own.takes(), recur.target().layout().leaves(own.leaves()), code),
        budget.takeResults(call));
  }

  private void loop(Loop loop, Code code) {
    Analysis.Pass pass = Analysis.pass(loop);
    boolean isOpen = loop.counter() == null || pass.jumps();
    Code body = code.nested();
    if (loop.direction() == LoopDirection.UP && !isOpen) {
      // Paying in advance keeps the loop one that can be unrolled or vectorised.
      spendIfPositive(code.dup());
      // [count isAbandoned 0] -> [isAbandoned 0 count]
      budget.isAbandoned(code).push(0).shuffle(3, 1, 2, 0).apply(Operation.SELECT);
    } else {
      budget.spendPass(isOpen && differentiator.canTie(loop.body()), body);
      Code leave =
          standIn(
              Math.max(0, -pass.exitGrowth()),
              ValueType.numbers(Math.max(0, pass.exitGrowth())),
              code);
      budget.isAbandoned(body).branch(leave.push(1).jump(true), code.nested());
    }
    body.addAll(guard(loop.body(), isInOpenLoop || isOpen, code));
    code.add(new Loop(loop.counter(), loop.direction(), body.instructions(), loop.span()));
  }

  /** A numerical method ends by itself, whatever its function's ties. */
  private void solve(Solve solve, Code code) {
    Code body = code.nested();
    budget.spend(body.push(STEPS_OF_SAMPLE));
    temporaries.noteFork();
    body.addAll(guard(solve.body(), false, code));
    unlessAbandoned(solve.mapBlocks(unguarded -> body.instructions()), code);
  }

  private Code guard(List<Instruction> block, boolean isOpen, Code outer) {
    boolean wasOpen = isInOpenLoop;
    isInOpenLoop = isOpen;
    Code guarded = guard(block, outer);
    isInOpenLoop = wasOpen;
    return guarded;
  }

  /** For an instruction that relies on an earlier check. */
  private void unlessAbandoned(Instruction instruction, Code code) {
    skipIf(budget.isAbandoned(code), code.nested().add(instruction));
  }

  /** Takes a flag. */
  private void skipIf(Code code, Code skipped) {
    Summary effect = Analysis.summarize(skipped.instructions());
    fork(code, standIn(effect.takes(), ValueType.numbers(effect.leaves()), code), skipped);
  }

  private void fork(Code code, Code then, Code otherwise) {
    temporaries.noteFork();
    code.branch(then, otherwise);
  }

  private static Code standIn(int takes, List<ValueType> leaves, Code outer) {
    Code code = outer.nested().shuffle(takes);
    leaves.forEach(type -> code.pushOrEmpty(Double.NaN, type));
    return code;
  }

  /** The copy is passed the budget, and returns it. */
  private Definition copyOf(Definition definition) {
    List<?> key = List.of(definition, budget.endsAtPrecondition);
    Definition known = differentiator.guardedCopies.get(key);
    if (known != null) {
      return known;
    }
    Code code = new Code(definition.span());
    differentiator.guardedCopies.put(key, code.definition().declare(definition.layout()));
    definition.block().inputs().forEach(code::noteInput);
    Trial inner = new Trial(differentiator, budget.endsAtPrecondition);
    List<Instruction> body = definition.block().instructions();
    Instruction.walk(body, step -> inner.isInOpenLoop |= step instanceof Recur);
    inner.budget.takeArguments(code).addAll(inner.guardWhole(body, code));
    inner.budget.pushResults(code);
    Differentiator.complete(code, definition.span(), definition.summary().size());
    return code.definition();
  }
}
