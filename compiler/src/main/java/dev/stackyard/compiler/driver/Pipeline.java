package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.backend.MethodSize;
import dev.stackyard.compiler.exactness.Exactness;
import dev.stackyard.compiler.integers.WholeNumbers;
import dev.stackyard.compiler.ir.value.Batches;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.lower.Routines;
import dev.stackyard.compiler.optimize.Optimizer;
import dev.stackyard.compiler.optimize.RowHoisting;
import dev.stackyard.compiler.ownership.Ownership;
import dev.stackyard.compiler.simd.Vectorizer;
import java.util.List;
import java.util.function.Consumer;

/**
 * The middle of the compiler: lowering, optimisation, SIMD loops under fast math, arrays for lists,
 * and integers.
 */
final class Pipeline {
  private Pipeline() {}

  /** Takes an action that adds the entry points. */
  static Batches of(Consumer<Routines> entries, boolean fastMath) {
    return of(entries, false, fastMath);
  }

  static Batches of(Consumer<Routines> entries, boolean inlinesAll, boolean fastMath) {
    return withIntegers(onDoubles(entries, inlinesAll, fastMath));
  }

  /** Stops before whole numbers become integers, which flat code does not have. */
  static Batches onDoubles(Consumer<Routines> entries, boolean inlinesAll, boolean fastMath) {
    Batches lowered = lower(entries, inlinesAll);
    return withArrays(fastMath ? optimizeWithFastMath(lowered) : optimize(lowered));
  }

  private static Batches withArrays(Batches optimized) {
    return sink -> {
      Ownership ownership = new Ownership();
      optimized.forEach(
          batch ->
              sink.accept(
                  batch.stream().anyMatch(Routine::hasLists)
                      ? ownership.apply(batch).stream().map(RowHoisting::apply).toList()
                      : batch));
    };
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

  private static boolean isOneMethod(Routine lowered) {
    Batches alone = sink -> sink.accept(List.of(lowered));
    return withIntegers(withArrays(optimize(alone))).toList().stream().allMatch(MethodSize::holds);
  }

  private static Batches withIntegers(Batches onDoubles) {
    return sink -> {
      WholeNumbers wholeNumbers = new WholeNumbers();
      onDoubles.forEach(batch -> sink.accept(wholeNumbers.apply(batch)));
    };
  }

  private static Batches optimize(Batches lowered) {
    return sink ->
        lowered.forEach(batch -> sink.accept(batch.stream().map(Optimizer::optimize).toList()));
  }

  /** This lowers twice, since the last batch may need exact values from the first. */
  private static Batches optimizeWithFastMath(Batches lowered) {
    return sink -> {
      Exactness exactness = Exactness.of(lowered);
      Vectorizer vectorizer = new Vectorizer(exactness);
      lowered.forEach(
          batch -> {
            List<Routine> optimized =
                batch.stream()
                    .map(routine -> Optimizer.optimizeWithFastMath(routine, exactness))
                    .toList();
            sink.accept(vectorizer.vectorize(optimized));
          });
    };
  }
}
