package dev.stackyard.compiler.simd;

import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.simd.Trace.Accumulator;
import dev.stackyard.runtime.services.Lanes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * Puts a SIMD version ahead of each loop that gains from one. It makes all passes but the last,
 * which the scalar loop makes, and so every variable ends as it would have. If the SIMD version
 * meets a fault or overflows, the scalar loop makes all passes instead, and reports any error.
 */
public final class Vectorizer {
  /** Beyond this, a counter no longer takes exact steps. */
  private static final double MOST_PASSES = 0x1p52;

  private int helperCount;

  /** Returns the routines, and after them the new routines that they call. */
  public List<Routine> vectorize(List<Routine> routines) {
    List<Routine> output = new ArrayList<>();
    List<Routine> added = new ArrayList<>();
    for (Routine routine : routines) {
      Pass pass = new Pass(routine, new Helpers(routine, added, () -> helperCount++));
      List<Statement> body = pass.block(routine.body());
      output.add(routine.with(body, pass.code.ids()));
    }
    output.addAll(added);
    return output;
  }

  private static final class Pass {
    private final RoutineWriter code;
    private final Helpers helpers;

    Pass(Routine routine, Helpers helpers) {
      this.code = new RoutineWriter(routine.ids());
      this.helpers = helpers;
    }

    List<Statement> block(List<Statement> block) {
      return code.nested(() -> block.forEach(this::statement));
    }

    private void statement(Statement statement) {
      if (statement instanceof Repeat loop) {
        Optional<Nest> nest =
            Nest.of(loop).filter(found -> isProfitable(found.innermost(), found.trace()));
        if (nest.isPresent()) {
          nest(loop, nest.get());
          return;
        }
        Optional<Trace> trace = Tracer.trace(loop).filter(found -> isProfitable(loop, found));
        if (trace.isPresent()) {
          single(loop, trace.get());
          return;
        }
      }
      code.add(statement.mapBlocks(this::block));
    }

    private static boolean isProfitable(Repeat loop, Trace trace) {
      double most = loop.count() instanceof Constant known ? known.value() : MOST_PASSES;
      return most >= Costs.breakEven(trace) && most <= MOST_PASSES;
    }

    private void single(Repeat loop, Trace trace) {
      speculate(
          loop,
          trace,
          (passes, skip) -> {
            Value lanes = code.compute(Operation.MIN, passes, Lanes.ROWS);
            clear(trace, Constant.ZERO, lanes, loop);
            code.when(runBlocks(loop, trace, passes), () -> foldIfFinite(trace, lanes, loop, skip));
          });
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

    private void nest(Repeat outermost, Nest nest) {
      int cleared = code.cell(Constant.ZERO);
      descend(outermost, nest, cleared);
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
    private void descend(Statement statement, Nest nest, int cleared) {
      if (!(statement instanceof Repeat loop
          && loop.counter().equals(nest.innermost().counter()))) {
        code.add(
            statement.mapBlocks(
                block -> code.nested(() -> block.forEach(inner -> descend(inner, nest, cleared)))));
        return;
      }
      speculate(
          loop,
          nest.trace(),
          (passes, skip) -> {
            Value lanes = code.compute(Operation.MIN, passes, Lanes.ROWS);
            Value from = code.read(cleared);
            code.when(
                code.compute(Operation.LESS, from, lanes),
                () -> {
                  clear(nest.trace(), from, lanes, loop);
                  code.write(cleared, lanes);
                });
            runBlocks(loop, nest.trace(), passes);
            skip.run();
          });
    }

    /**
     * Adds the scalar loop, and before it an attempt for long ranges. The attempt gets its number
     * of passes, and an action that makes the scalar loop skip them.
     */
    private void speculate(Repeat loop, Trace trace, BiConsumer<Value, Runnable> attempt) {
      int first = code.cell(loop.first());
      int count = code.cell(loop.count());
      Runnable skip =
          () -> {
            Value passes = code.compute(Operation.SUBTRACT, loop.count(), 1);
            Operation move =
                loop.direction() == LoopDirection.UP ? Operation.ADD : Operation.SUBTRACT;
            code.write(first, code.compute(move, loop.first(), passes));
            code.write(count, Constant.ONE);
          };
      code.when(
          code.compute(Operation.GREATER_OR_EQUAL, loop.count(), Costs.breakEven(trace)),
          () ->
              code.when(
                  code.compute(Operation.LESS_OR_EQUAL, loop.count(), MOST_PASSES),
                  () -> attempt.accept(code.compute(Operation.SUBTRACT, loop.count(), 1), skip)));
      code.add(loop.with(List.of(code.read(first), code.read(count)), loop.blocks()));
    }

    private Value runBlocks(Repeat loop, Trace trace, Value passes) {
      List<Value> arguments = new ArrayList<>(trace.invariants());
      arguments.addAll(List.of(loop.first(), passes));
      return code.value(
          new Action.Call(BlockWriter.write(trace, loop, helpers), trace.lists()), arguments);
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
