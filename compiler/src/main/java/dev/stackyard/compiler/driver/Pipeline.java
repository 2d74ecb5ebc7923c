package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.backend.MethodSize;
import dev.stackyard.compiler.exactness.Exactness;
import dev.stackyard.compiler.integers.WholeNumbers;
import dev.stackyard.compiler.ir.value.Batches;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.lower.Routines;
import dev.stackyard.compiler.metering.Metering;
import dev.stackyard.compiler.metering.Quota;
import dev.stackyard.compiler.optimize.LoopFusion;
import dev.stackyard.compiler.optimize.Optimizer;
import dev.stackyard.compiler.optimize.RowHoisting;
import dev.stackyard.compiler.optimize.SharedPowers;
import dev.stackyard.compiler.ownership.Ownership;
import dev.stackyard.compiler.simd.Vectorizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The middle of the compiler, for one compilation: from lowered code to what the back end takes.
 */
final class Pipeline {
  /** Null without fast math. */
  private final @Nullable Exactness exactness;

  private final @Nullable Quota quota;
  private final Ownership ownership = new Ownership();
  private final Vectorizer vectorizer = new Vectorizer();
  private final WholeNumbers wholeNumbers = new WholeNumbers();

  private Pipeline(@Nullable Quota quota, @Nullable Exactness exactness) {
    this.quota = quota;
    this.exactness = exactness;
  }

  /** Takes an action that adds the entry points. */
  static Batches of(Consumer<Routines> entries, CodeOptions options) {
    return of(entries, false, options);
  }

  static Batches of(Consumer<Routines> entries, boolean inlinesAll, CodeOptions options) {
    return through(
        lower(entries, inlinesAll),
        options,
        (pipeline, batch) -> pipeline.finish(pipeline.optimize(batch)));
  }

  /** Stops before the passes that flat code does not have. */
  static Batches optimized(Consumer<Routines> entries, CodeOptions options) {
    return through(lower(entries, true), options, Pipeline::optimize);
  }

  /** Stops before the passes that only make bytecode faster. */
  static Batches forInterpreter(Consumer<Routines> entries, CodeOptions options) {
    return through(
        lower(entries, false),
        options,
        (pipeline, batch) ->
            pipeline.onArrays(each(pipeline.optimize(batch), SharedPowers::apply)));
  }

  static Batches lower(Consumer<Routines> entries, boolean inlinesAll) {
    return sink -> {
      Routines routines =
          inlinesAll
              ? Routines.inliningAll(sink)
              : Routines.inliningSmall(sink, Pipeline::isOneMethod);
      entries.accept(routines);
      routines.flush();
    };
  }

  /** Fast math lowers twice, since the last batch may need exact values from the first. */
  private static Batches through(
      Batches lowered,
      CodeOptions options,
      BiFunction<Pipeline, List<Routine>, List<Routine>> passes) {
    return sink -> {
      Pipeline pipeline =
          new Pipeline(options.quota(), options.fastMath() ? Exactness.of(lowered) : null);
      lowered.forEach(batch -> sink.accept(passes.apply(pipeline, batch)));
    };
  }

  private static boolean isOneMethod(Routine lowered) {
    Pipeline pipeline = new Pipeline(null, null);
    List<Routine> optimized = pipeline.optimize(List.of(lowered));
    return optimized.stream().noneMatch(MethodSize::isHopeless)
        && pipeline.finish(optimized).stream().allMatch(MethodSize::holds);
  }

  private List<Routine> optimize(List<Routine> batch) {
    return each(batch, this::optimize);
  }

  private Routine optimize(Routine routine) {
    Exactness known = exactness;
    return known == null
        ? LoopFusion.apply(Optimizer.optimize(routine))
        : LoopFusion.apply(
            Optimizer.optimizeWithFastMath(routine, known),
            code -> Vectorizer.gainsUnder(known.within(code)));
  }

  private List<Routine> finish(List<Routine> batch) {
    List<Routine> onValues = each(batch, SharedPowers::apply);
    List<Routine> onArrays = onArrays(onValues);
    List<Routine> vectorized = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      // Exactness flows through lists only while they are values. The ids stay the same.
      vectorized.addAll(
          vectorizer.vectorize(
              onArrays.get(i), exactness == null ? null : exactness.within(onValues.get(i))));
    }
    return wholeNumbers.apply(vectorized);
  }

  private List<Routine> onArrays(List<Routine> batch) {
    List<Routine> code =
        batch.stream().anyMatch(Routine::hasLists)
            ? each(ownership.apply(batch), RowHoisting::apply)
            : batch;
    Quota limits = quota;
    return limits == null ? code : each(code, routine -> Metering.apply(routine, limits));
  }

  private static List<Routine> each(List<Routine> batch, UnaryOperator<Routine> pass) {
    return batch.stream().map(pass).toList();
  }
}
