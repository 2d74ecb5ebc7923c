package dev.stackyard.compiler.simd;

import static dev.stackyard.compiler.simd.NotVectorizable.require;
import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.BlockAction;
import dev.stackyard.compiler.ir.value.Line;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Escape;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.simd.Trace.Accumulator;
import dev.stackyard.compiler.simd.Trace.Fork;
import dev.stackyard.compiler.simd.Trace.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Trace} by running a loop's body on symbols, once along each path. */
final class Tracer {
  /** Each branch can double the paths, and a block's rows are shared out among them. */
  private static final int MAX_PATHS = 32;

  private static final int MAX_STEPS = 2_000;

  /** Invariants become the parameters of one method, where a number takes two slots. */
  private static final int MAX_INVARIANT_SLOTS = 192;

  private static final int MAX_TEST_STEPS = 4;

  /** Those of four tests. The jumps for a longer chain would take too much code. */
  private static final int MAX_TEST_OPERANDS = 14;

  private final LoopFacts facts;
  private final Set<Value> exactSteps = new HashSet<>();
  private final List<Integer> carried;

  /** The cells that the body reads. It writes any others for the code after the loop. */
  private final Set<Integer> readCells = new HashSet<>();

  private final Map<Integer, Reduction> reductions = new HashMap<>();
  private final Map<Value, Condition> tests = new HashMap<>();

  private final ListAccesses lists = new ListAccesses();
  private int invariantCount;
  private int ids;
  private int paths = 1;
  private int stepCount;
  private boolean leavesValues;
  private boolean showsPartials;

  private sealed interface Symbol {}

  /** A value that does not depend on earlier passes. */
  private record Independent(Value value) implements Symbol {}

  /** A carried cell's value, after some updates of one reduction. */
  private record Partial(int cell, @Nullable Reduction reduction, List<Update> updates)
      implements Symbol {}

  /** Any other loop-carried value. It prevents vectorisation only if it is used. */
  private record Opaque() implements Symbol {}

  private record Update(Operation operation, Value operand) {}

  private Tracer(Repeat loop, LoopFacts facts) {
    this.facts = facts;
    carried = loop.carriedCells();
    Statement.walk(
        loop.body(),
        statement -> {
          if (statement instanceof Let let && let.action() instanceof Action.Read read) {
            readCells.add(read.cell());
          }
        });
  }

  /**
   * Returns nothing unless the passes depend on each other only through reductions, or else only
   * write elements.
   */
  static Optional<Trace> trace(Repeat loop, LoopFacts facts) {
    try {
      return Optional.of(new Tracer(loop, facts).run(loop));
    } catch (NotVectorizable e) {
      return Optional.empty();
    }
  }

  private Trace run(Repeat loop) {
    List<Value> invariants = invariantsOf(loop);
    require(
        invariants.stream().mapToInt(value -> value.type().isList() ? 1 : 2).sum()
            <= MAX_INVARIANT_SLOTS);
    Walk walk = new Walk();
    invariants.forEach(value -> walk.bind(value, new Independent(new Temp(ids++, value.type()))));
    invariantCount = ids;
    IntStream.range(0, invariantCount)
        .filter(i -> facts.rows().contains(invariants.get(i)))
        .forEach(i -> lists.noteRow(new Temp(i)));
    ids += Trace.RANGE_PARAMETERS;
    Temp counter = new Temp(ids++);
    Temp row = rowNumber();
    ids++;
    if (loop.direction() == LoopDirection.UP) {
      lists.noteUpwardCounter(counter);
    }
    walk.bind(loop.counter(), new Independent(counter));
    carried.forEach(cell -> walk.symbols.put(cell, new Partial(cell, null, List.of())));
    Path root = walk.follow(loop.body());
    // A sum that overflows is made again, which a loop that has written could not be.
    require(
        reductions.size() == carried.size()
            && carried.isEmpty() != lists.stores().isEmpty()
            && lists.arePassesIndependent());
    List<Accumulator> accumulators =
        carried.stream()
            .map(cell -> new Accumulator(cell, requireNonNull(reductions.get(cell))))
            .toList();
    return new Trace(
        invariants,
        counter,
        lists.fetches(),
        lists.stores(),
        row,
        accumulators,
        root,
        exactSteps,
        leavesValues,
        showsPartials,
        ids);
  }

  /** It comes after the counter. */
  private Temp rowNumber() {
    return new Temp(invariantCount + Trace.RANGE_PARAMETERS + 1);
  }

  private static List<Value> invariantsOf(Repeat loop) {
    Set<Value> outside = new LinkedHashSet<>();
    Set<Value> inside = new HashSet<>(Set.of(loop.counter()));
    for (Statement statement : Statement.flatten(loop.body())) {
      statement.operands().stream()
          .filter(value -> value instanceof Temp && !inside.contains(value))
          .forEach(outside::add);
      if (statement instanceof Let let && let.result() != null) {
        inside.add(let.result());
      }
    }
    return List.copyOf(outside);
  }

  /**
   * Whether a branch is a short {@code &&} or {@code ||}: it only picks one of two truth values.
   */
  private static boolean isShortCircuit(If branch) {
    return branch.blocks().stream().allMatch(Tracer::isShortTest)
        && branch.blocks().stream().anyMatch(arm -> arm.size() > 1);
  }

  private static boolean isShortTest(List<Statement> arm) {
    if (arm.isEmpty()
        || arm.size() > MAX_TEST_STEPS
        || !(arm.get(arm.size() - 1) instanceof Let last
            && last.action() instanceof Action.Write)) {
      return false;
    }
    List<Statement> steps = arm.subList(0, arm.size() - 1);
    return steps.isEmpty()
        ? last.operands().get(0) instanceof Constant
        : steps.get(steps.size() - 1) instanceof Let test
            && test.operation() != null
            && test.operation().isComparison()
            && steps.stream()
                .limit(steps.size() - 1)
                .allMatch(
                    step ->
                        step instanceof Let let
                            && let.operation() != null
                            && let.operation().quietsLabels());
  }

  /** The way along one path, up to its fork or its end. */
  private final class Walk {
    /** By the id of a temporary or a cell. */
    private final Map<Integer, Symbol> symbols = new HashMap<>();

    /** The outcomes of the tests at the forks on the way here. */
    private final Map<Condition, Boolean> outcomes = new HashMap<>();

    private final Map<Trace.Place, Value> written = new LinkedHashMap<>();
    private final List<Let> steps = new ArrayList<>();
    private final List<Condition> faults = new ArrayList<>();

    Path follow(List<Statement> statements) {
      for (int i = 0; i < statements.size() && statements.get(i) != Escape.CONTINUE; i++) {
        require(++stepCount <= MAX_STEPS);
        Statement statement = statements.get(i);
        if (statement instanceof If check
            && check.then().size() == 1
            && check.then().get(0) instanceof Let read
            && read.listOperation() == ListOperation.ROW
            && check.otherwise().isEmpty()) {
          // The check of a hoisted row.
          failIf(check.condition());
        } else if (statement instanceof If branch && isShortCircuit(branch)) {
          select(branch);
        } else if (statement instanceof If branch) {
          return branch(branch, statements.subList(i + 1, statements.size()));
        } else {
          require(statement instanceof Let);
          perform((Let) statement);
        }
      }
      for (int lane = 0; lane < carried.size(); lane++) {
        accumulate(lane);
      }
      written.forEach(this::store);
      return finish(null);
    }

    /** Runs both arms, which is cheaper than splitting the rows twice. */
    private void select(If logic) {
      List<Symbol> operands = new ArrayList<>(List.of(symbolOf(logic.condition())));
      int cell = 0;
      for (List<Statement> arm : logic.blocks()) {
        arm.forEach(statement -> perform((Let) statement));
        cell = ((Action.Write) ((Let) arm.get(arm.size() - 1)).action()).cell();
        operands.add(symbols.get(cell));
      }
      Symbol result = apply(Operation.SELECT, operands, false);
      symbols.put(cell, result);
      if (result instanceof Independent plain) {
        List<Condition> parts = operands.stream().map(this::testOf).toList();
        Condition choice = new Condition.Choice(parts.get(0), parts.get(1), parts.get(2));
        if (plain.value() instanceof Temp && choice.operands().size() <= MAX_TEST_OPERANDS) {
          tests.put(plain.value(), choice);
        }
      }
    }

    private Path branch(If branch, List<Statement> rest) {
      List<Statement> then = Stream.concat(branch.then().stream(), rest.stream()).toList();
      List<Statement> otherwise =
          Stream.concat(branch.otherwise().stream(), rest.stream()).toList();
      Condition test = testOf(symbolOf(branch.condition()));
      Boolean known = outcomeOf(test);
      if (known != null) {
        return follow(known ? then : otherwise);
      }
      require(++paths <= MAX_PATHS);
      return finish(
          new Fork(
              test, assuming(test, true).follow(then), assuming(test, false).follow(otherwise)));
    }

    private Walk assuming(Condition test, boolean outcome) {
      Walk arm = new Walk();
      arm.symbols.putAll(symbols);
      arm.outcomes.putAll(outcomes);
      arm.outcomes.put(test, outcome);
      arm.written.putAll(written);
      return arm;
    }

    private @Nullable Boolean outcomeOf(Condition test) {
      Constant folded =
          test instanceof Condition.Comparison comparison
              ? Constant.fold(comparison.operation(), test.operands())
              : null;
      return folded != null ? Boolean.valueOf(folded.is(1)) : outcomes.get(test);
    }

    private Condition testOf(Symbol symbol) {
      require(symbol instanceof Independent);
      Value value = ((Independent) symbol).value();
      return tests.getOrDefault(
          value, new Condition.Comparison(Operation.NOT_EQUAL, List.of(value, Constant.ZERO)));
    }

    private void perform(Let let) {
      Service service = let.service();
      if (let.action() instanceof Action.Compute compute) {
        Temp result = requireNonNull(let.result());
        List<Symbol> operands = let.operands().stream().map(this::symbolOf).toList();
        bind(result, apply(compute.operation(), operands, facts.isExact(result)));
      } else if (let.action() instanceof Action.Read read) {
        bind(requireNonNull(let.result()), symbols.getOrDefault(read.cell(), new Opaque()));
      } else if (let.listOperation() == ListOperation.ELEMENT) {
        bind(requireNonNull(let.result()), new Independent(read(placeOf(let))));
      } else if (let.listOperation() == ListOperation.SET && let.result() == null) {
        written.put(placeOf(let), independent(let.operands().get(2)));
      } else if (let.action() instanceof Action.Write write) {
        symbols.put(write.cell(), symbolOf(let.operands().get(0)));
        leavesValues |= !readCells.contains(write.cell());
        showsPartials |=
            !readCells.contains(write.cell())
                && !(symbols.get(write.cell()) instanceof Independent);
      } else {
        require(service != null && service.checks());
        failIf(let.operands().get(0));
      }
    }

    private void failIf(Value flag) {
      Condition fault = testOf(symbolOf(flag));
      if (!Boolean.FALSE.equals(outcomeOf(fault))) {
        faults.add(fault);
      }
    }

    private Value independent(Value value) {
      require(symbolOf(value) instanceof Independent);
      return ((Independent) symbolOf(value)).value();
    }

    private Trace.Place placeOf(Let access) {
      return lists.placeOf(
          independent(access.operands().get(0)), independent(access.operands().get(1)));
    }

    private Value read(Trace.Place place) {
      require(
          written.keySet().stream()
              .noneMatch(
                  other ->
                      !other.list().equals(place.list())
                          && lists.mayBeSame(other.list(), place.list())));
      Value own = written.get(place);
      return own != null ? own : lists.read(place, () -> new Temp(ids++));
    }

    private void store(Trace.Place place, Value value) {
      int buffer = lists.write(place);
      steps.add(
          outcomes.isEmpty()
              ? new Let(null, new BlockAction.Store(buffer), List.of(value), Line.NONE)
              : new Let(
                  null, new BlockAction.Scatter(buffer), List.of(rowNumber(), value), Line.NONE));
    }

    private Symbol apply(Operation operation, List<Symbol> operands, boolean isExact) {
      List<Value> plain =
          operands.stream()
              .filter(Independent.class::isInstance)
              .map(symbol -> ((Independent) symbol).value())
              .toList();
      if (plain.size() == operands.size()) {
        return new Independent(
            isExact
                ? computeExactly(operation, plain)
                : Powers.expand(operation, plain, this::compute));
      } else if (operation == Operation.AS_NUMBER) {
        // The lanes hold no label.
        return operands.get(0);
      }
      int side = operands.get(0) instanceof Independent ? 1 : 0;
      Reduction reduction = Reduction.continuedBy(operation, side);
      if (reduction != null
          && plain.size() == 1
          && operands.get(side) instanceof Partial partial
          && (partial.reduction() == null || partial.reduction() == reduction)) {
        List<Update> updates = new ArrayList<>(partial.updates());
        updates.add(new Update(operation, plain.get(0)));
        return new Partial(partial.cell(), reduction, updates);
      }
      return new Opaque();
    }

    private Value computeExactly(Operation operation, List<Value> operands) {
      Value result = compute(operation, operands);
      exactSteps.add(result);
      return result;
    }

    private Value compute(Operation operation, List<Value> operands) {
      Constant folded = Constant.fold(operation, operands);
      if (folded != null) {
        return folded;
      }
      Temp result = add(new Action.Compute(operation), operands);
      if (operation.isComparison()) {
        tests.put(result, new Condition.Comparison(operation, operands));
      } else if (operation == Operation.ADD || operation == Operation.SUBTRACT) {
        lists.noteOffset(
            operation,
            operands,
            result,
            value -> value instanceof Temp temp && temp.id() < invariantCount);
      }
      return result;
    }

    /** Updates wait for the end of the path, since a fork moves rows to other lanes. */
    private void accumulate(int buffer) {
      int cell = carried.get(buffer);
      require(symbols.get(cell) instanceof Partial partial && partial.cell() == cell);
      Partial partial = (Partial) requireNonNull(symbols.get(cell));
      Reduction reduction = partial.reduction();
      if (reduction != null) {
        require(reductions.computeIfAbsent(cell, none -> reduction) == reduction);
        require(facts.mayReorder(cell, reduction));
        Value value = add(new BlockAction.Load(buffer), List.of());
        for (Update update : partial.updates()) {
          value = compute(update.operation(), List.of(value, update.operand()));
        }
        steps.add(new Let(null, new BlockAction.Store(buffer), List.of(value), Line.NONE));
      }
    }

    /** Drops the steps that only fed cells which the last pass sets again. */
    private Path finish(@Nullable Fork fork) {
      Set<Value> live = new Path(List.of(), faults, fork).inputs();
      Deque<Let> kept = new ArrayDeque<>();
      for (int i = steps.size() - 1; i >= 0; i--) {
        Let step = steps.get(i);
        if (step.result() == null || live.contains(step.result())) {
          kept.addFirst(step);
          live.addAll(step.operands());
        }
      }
      return new Path(List.copyOf(kept), faults, fork);
    }

    private Temp add(Action action, List<Value> operands) {
      Temp result = new Temp(ids++);
      steps.add(new Let(result, action, operands, Line.NONE));
      return result;
    }

    private void bind(Value temp, Symbol symbol) {
      symbols.put(((Temp) temp).id(), symbol);
    }

    private Symbol symbolOf(Value value) {
      return value instanceof Temp temp
          ? requireNonNull(symbols.get(temp.id()))
          : new Independent(value);
    }
  }
}
