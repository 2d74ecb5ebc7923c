package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.value.Batches;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.lower.Routines;
import dev.stackyard.compiler.optimize.Optimizer;
import dev.stackyard.compiler.simd.Vectorizer;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The middle of the compiler: lowering, optimisation and, under fast math, SIMD loops. */
final class Pipeline {
  private Pipeline() {}

  /** Takes an action that adds the entry points. */
  static Batches of(Consumer<Routines> entries, boolean fastMath) {
    return of(entries, Summary::isSmall, fastMath);
  }

  static Batches of(Consumer<Routines> entries, Predicate<Summary> inlined, boolean fastMath) {
    return sink -> {
      Vectorizer vectorizer = new Vectorizer();
      Consumer<List<Routine>> optimizer =
          batch -> {
            List<Routine> optimized = Optimizer.optimize(batch, fastMath);
            sink.accept(fastMath ? vectorizer.vectorize(optimized) : optimized);
          };
      Routines routines = new Routines(optimizer, inlined);
      entries.accept(routines);
      routines.flush();
    };
  }
}
