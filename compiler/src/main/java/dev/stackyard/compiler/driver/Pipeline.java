package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.backend.MethodSize;
import dev.stackyard.compiler.exactness.Exactness;
import dev.stackyard.compiler.integers.WholeNumbers;
import dev.stackyard.compiler.ir.value.Batches;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.lower.Routines;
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

  private final Ownership ownership = new Ownership();
  private final Vectorizer vectorizer = new Vectorizer();
  private final WholeNumbers wholeNumbers = new WholeNumbers();

  private Pipeline(@Nullable Exactness exactness) {
    this.exactness = exactness;
  }

  /** Takes an action that adds the entry points. */
  static Batches of(Consumer<Routines> entries, boolean fastMath) {
    return of(entries, false, fastMath);
  }

  static Batches of(Consumer<Routines> entries, boolean inlinesAll, boolean fastMath) {
    return through(
        lower(entries, inlinesAll),
        fastMath,
        (pipeline, batch) -> pipeline.finish(pipeline.optimize(batch)));
  }

  /** Stops before the passes that flat code does not have. */
  static Batches optimized(Consumer<Routines> entries, boolean fastMath) {
    return through(lower(entries, true), fastMath, Pipeline::optimize);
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
      boolean fastMath,
      BiFunction<Pipeline, List<Routine>, List<Routine>> passes) {
    return sink -> {
      Pipeline pipeline = new Pipeline(fastMath ? Exactness.of(lowered) : null);
      lowered.forEach(batch -> sink.accept(passes.apply(pipeline, batch)));
    };
  }

  private static boolean isOneMethod(Routine lowered) {
    Pipeline pipeline = new Pipeline(null);
    return pipeline.finish(pipeline.optimize(List.of(lowered))).stream()
        .allMatch(MethodSize::holds);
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
    List<Routine> onArrays =
        batch.stream().anyMatch(Routine::hasLists)
            ? each(ownership.apply(onValues), RowHoisting::apply)
            : onValues;
    List<Routine> vectorized = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      // Exactness flows through lists only while they are values. The ids stay the same.
      vectorized.addAll(
          vectorizer.vectorize(
              onArrays.get(i), exactness == null ? null : exactness.within(onValues.get(i))));
    }
    return wholeNumbers.apply(vectorized);
  }

  private static List<Routine> each(List<Routine> batch, UnaryOperator<Routine> pass) {
    return batch.stream().map(pass).toList();
  }
}
