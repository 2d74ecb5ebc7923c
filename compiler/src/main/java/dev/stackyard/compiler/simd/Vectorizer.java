package dev.stackyard.compiler.simd;

import dev.stackyard.compiler.exactness.ExactValues;
import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.RoutineWriter;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.simd.Trace.Accumulator;
import dev.stackyard.runtime.services.Lanes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts a SIMD version ahead of each loop that gains from one. The scalar loop makes the last pass
 * if that sets a variable, and so every variable ends as it would have. If the SIMD version gives
 * up or overflows, the scalar loop makes its passes instead, and reports any error. Writes must be
 * in place by now.
 */
public final class Vectorizer {
  /** Beyond this, a counter no longer takes exact steps. */
  private static final double MOST_PASSES = 0x1p52;

  private int helperCount;

  /**
   * Returns the routine, and after it the new routines that it calls.
   *
   * @param exact what fast math must leave alone, or null without fast math
   */
  public List<Routine> vectorize(Routine routine, @Nullable ExactValues exact) {
    if (exact == null && !routine.hasLists()) {
      return List.of(routine);
    }
    Pass pass = new Pass(routine, LoopFacts.of(routine, exact));
    List<Statement> body = pass.block(routine.body());
    return Stream.concat(Stream.of(routine.with(body, pass.code.ids())), pass.added.stream())
        .toList();
  }

  /** Returns a test for the sums that would get a SIMD version. */
  public static Predicate<Repeat> gainsUnder(ExactValues exact) {
    return loop ->
        Tracer.trace(loop, new LoopFacts(exact, Set.of()))
            .filter(trace -> gains(loop, trace))
            .isPresent();
  }

  private static boolean gains(Repeat loop, Trace trace) {
    double most = loop.count() instanceof Constant known ? known.value() : MOST_PASSES;
    return most >= Costs.breakEven(trace) && most <= MOST_PASSES;
  }

  private final class Pass {
    private final Routine routine;
    private final LoopFacts facts;
    private final RoutineWriter code;
    private final List<Routine> added = new ArrayList<>();

    Pass(Routine routine, LoopFacts facts) {
      this.routine = routine;
      this.facts = facts;
      this.code = new RoutineWriter(routine.ids());
    }

    List<Statement> block(List<Statement> block) {
      return code.nested(() -> block.forEach(this::statement));
    }

    private void statement(Statement statement) {
      if (!(statement instanceof Repeat loop && (tryNest(loop) || trySingle(loop)))) {
        code.add(statement.mapBlocks(this::block));
      }
    }

    /** A nest's lanes mix the terms of several ranges, so those of one cannot be taken back. */
    private boolean tryNest(Repeat outermost) {
      Optional<Nest> nest = Nest.of(outermost, facts);
      Optional<Blocks> blocks =
          nest.flatMap(found -> blocksFor(found.innermost(), found.trace()))
              .filter(found -> !found.mayGiveUpMidway());
      blocks.ifPresent(found -> nest(outermost, nest.orElseThrow(), found));
      return blocks.isPresent();
    }

    private boolean trySingle(Repeat loop) {
      Optional<Trace> trace = Tracer.trace(loop, facts);
      if (trace.filter(DirectLoops::suit).isPresent()) {
        code.add(DirectLoops.prepare(loop));
        return true;
      }
      Optional<Blocks> blocks = trace.flatMap(found -> blocksFor(loop, found));
      blocks.ifPresent(
          found -> {
            if (found.trace().stores().isEmpty()) {
              single(loop, found);
            } else {
              elementWise(loop, found);
            }
          });
      return blocks.isPresent();
    }

    private void elementWise(Repeat loop, Blocks blocks) {
      int made = code.cell(Constant.ZERO);
      ifLong(
          loop,
          blocks,
          () ->
              code.write(
                  made,
                  blocks.runSome(
                      code,
                      loop.first(),
                      blocks.trace().leavesValues()
                          ? code.compute(Operation.SUBTRACT, loop.count(), 1)
                          : loop.count())));
      Value skipped = code.read(made);
      code.add(
          loop.with(
              List.of(
                  code.compute(Operation.ADD, loop.first(), skipped),
                  code.compute(Operation.SUBTRACT, loop.count(), skipped)),
              loop.blocks()));
    }

    private void ifLong(Repeat loop, Blocks blocks, Runnable attempt) {
      added.addAll(blocks.routines());
      code.when(
          code.compute(Operation.GREATER_OR_EQUAL, loop.count(), Costs.breakEven(blocks.trace())),
          () ->
              code.when(code.compute(Operation.LESS_OR_EQUAL, loop.count(), MOST_PASSES), attempt));
    }

    private Optional<Blocks> blocksFor(Repeat loop, Trace trace) {
      return gains(loop, trace)
          ? BlockWriter.write(trace, loop, new Helpers(routine, () -> helperCount++))
          : Optional.empty();
    }

    private void single(Repeat loop, Blocks blocks) {
      Trace trace = blocks.trace();
      speculate(
          loop,
          blocks,
          lanes -> clear(trace, Constant.ZERO, lanes, loop),
          (lanes, skip) -> foldIfFinite(trace, lanes, loop, skip));
    }

    private void foldIfFinite(Trace trace, Value lanes, Repeat loop, Runnable skip) {
      List<Integer> cells = trace.accumulators().stream().map(Accumulator::cell).toList();
      List<Value> totals = new ArrayList<>();
      for (int i = 0; i < cells.size(); i++) {
        totals.add(fold(trace, i, cells.get(i), lanes, loop));
      }
      Value allFinite =
          totals.stream()
              .map(total -> code.compute(Operation.IS_FINITE, total))
              .reduce((a, b) -> code.compute(Operation.MULTIPLY, a, b))
              .orElseThrow();
      code.when(
          allFinite,
          () -> {
            for (int i = 0; i < cells.size(); i++) {
              code.write(cells.get(i), totals.get(i));
            }
            skip.run();
          });
    }

    private void nest(Repeat outermost, Nest nest, Blocks blocks) {
      int cleared = code.cell(Constant.ZERO);
      descend(outermost, nest, blocks, cleared);
      Value lanes = code.read(cleared);
      code.when(
          lanes,
          () -> {
            for (int i = 0; i < nest.totals().size(); i++) {
              int total = nest.totals().get(i);
              code.write(total, fold(nest.trace(), i, total, lanes, outermost));
            }
          });
    }

    /** The cell counts the lanes that have been cleared. */
    private void descend(Statement statement, Nest nest, Blocks blocks, int cleared) {
      if (!(statement instanceof Repeat loop
          && loop.counter().equals(nest.innermost().counter()))) {
        code.add(
            statement.mapBlocks(
                block ->
                    code.nested(
                        () -> block.forEach(inner -> descend(inner, nest, blocks, cleared)))));
        return;
      }
      speculate(
          loop,
          blocks,
          lanes -> {
            Value from = code.read(cleared);
            code.when(
                code.compute(Operation.LESS, from, lanes),
                () -> {
                  clear(nest.trace(), from, lanes, loop);
                  code.write(cleared, lanes);
                });
          },
          (lanes, skip) -> skip.run());
    }

    /**
     * Adds the scalar loop, and before it an attempt for long ranges. Only an attempt that has made
     * all its passes gets the means to make the scalar loop skip them.
     *
     * @param prepare gets the number of lanes that the attempt will use
     * @param accept gets that number too, and the action that skips the passes
     */
    private void speculate(
        Repeat loop, Blocks blocks, Consumer<Value> prepare, BiConsumer<Value, Runnable> accept) {
      int first = code.cell(loop.first());
      int count = code.cell(loop.count());
      Runnable attempt =
          () -> {
            Value passes = code.compute(Operation.SUBTRACT, loop.count(), 1);
            Value lanes = code.compute(Operation.MIN, passes, Lanes.ROWS);
            Operation move =
                loop.direction() == LoopDirection.UP ? Operation.ADD : Operation.SUBTRACT;
            Runnable skip =
                () -> {
                  code.write(first, code.compute(move, loop.first(), passes));
                  code.write(count, Constant.ONE);
                };
            prepare.accept(lanes);
            blocks.run(code, loop.first(), passes, () -> accept.accept(lanes, skip));
          };
      ifLong(loop, blocks, attempt);
      code.add(loop.with(List.of(code.read(first), code.read(count)), loop.blocks()));
    }

    private void clear(Trace trace, Value from, Value to, Repeat loop) {
      for (int i = 0; i < trace.accumulators().size(); i++) {
        Constant identity = new Constant(trace.accumulators().get(i).reduction().identity);
        code.perform(
            new Action.Use(Service.FILL_LANES, List.of(), loop.span()),
            List.of(new Constant(i), identity, from, to));
      }
    }

    /** Combines a cell's value with the lanes of one accumulator. */
    private Value fold(Trace trace, int index, int cell, Value lanes, Repeat loop) {
      Reduction reduction = trace.accumulators().get(index).reduction();
      Value partial =
          code.value(
              new Action.Use(reduction.fold, List.of(), loop.span()),
              List.of(new Constant(index), lanes));
      return code.compute(reduction.operation, code.read(cell), partial);
    }
  }
}
