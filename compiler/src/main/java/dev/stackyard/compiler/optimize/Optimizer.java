package dev.stackyard.compiler.optimize;

import dev.stackyard.compiler.ir.value.Routine;
import java.util.List;

/** Runs the passes in order. */
public final class Optimizer {
  private Optimizer() {}

  public static List<Routine> optimize(List<Routine> routines, boolean fastMath) {
    return routines.stream().map(DeadCode::apply).toList();
  }
}
