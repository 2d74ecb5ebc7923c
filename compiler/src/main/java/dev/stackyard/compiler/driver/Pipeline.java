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
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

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
    return forBackEnd(optimized(entries, inlinesAll, fastMath));
  }

  /** Stops before the passes that flat code does not have. */
  static Batches optimized(Consumer<Routines> entries, boolean inlinesAll, boolean fastMath) {
    Batches lowered = lower(entries, inlinesAll);
    return fastMath ? optimizeWithFastMath(lowered) : optimize(lowered);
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
    return forBackEnd(optimize(sink -> sink.accept(List.of(lowered)))).toList().stream()
        .allMatch(MethodSize::holds);
  }

  private static Batches optimize(Batches lowered) {
    return sink ->
        lowered.forEach(
            batch ->
                sink.accept(each(batch, routine -> LoopFusion.apply(Optimizer.optimize(routine)))));
  }

  /** This lowers twice, since the last batch may need exact values from the first. */
  private static Batches optimizeWithFastMath(Batches lowered) {
    return sink -> {
      Exactness exactness = Exactness.of(lowered);
      Vectorizer vectorizer = new Vectorizer(exactness);
      lowered.forEach(
          batch -> {
            List<Routine> optimized =
                each(batch, routine -> Optimizer.optimizeWithFastMath(routine, exactness));
            sink.accept(
                vectorizer.vectorize(
                    each(optimized, routine -> LoopFusion.apply(routine, vectorizer::gainsIn))));
          });
    };
  }

  private static Batches forBackEnd(Batches optimized) {
    return sink -> {
      Ownership ownership = new Ownership();
      WholeNumbers wholeNumbers = new WholeNumbers();
      optimized.forEach(
          batch -> {
            List<Routine> code = each(batch, SharedPowers::apply);
            sink.accept(
                wholeNumbers.apply(
                    code.stream().anyMatch(Routine::hasLists)
                        ? each(ownership.apply(code), RowHoisting::apply)
                        : code));
          });
    };
  }

  private static List<Routine> each(List<Routine> batch, UnaryOperator<Routine> pass) {
    return batch.stream().map(pass).toList();
  }
}
