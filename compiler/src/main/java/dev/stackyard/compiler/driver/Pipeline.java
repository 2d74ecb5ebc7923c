package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.value.Batches;
import dev.stackyard.compiler.lower.Routines;
import dev.stackyard.compiler.optimize.Optimizer;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The middle of the compiler: lowering, then optimisation. */
final class Pipeline {
  private Pipeline() {}

  /** Takes an action that adds the entry points. */
  static Batches of(Consumer<Routines> entries, boolean fastMath) {
    return of(entries, Summary::isSmall, fastMath);
  }

  static Batches of(Consumer<Routines> entries, Predicate<Summary> inlined, boolean fastMath) {
    return sink -> {
      Routines routines =
          new Routines(batch -> sink.accept(Optimizer.optimize(batch, fastMath)), inlined);
      entries.accept(routines);
      routines.flush();
    };
  }
}
