package dev.stackyard.compiler.optimize;

import dev.stackyard.compiler.ir.value.Routine;
import java.util.ArrayList;
import java.util.List;

/** Runs the passes in order. */
public final class Optimizer {
  private static final List<Rewrite> EXACT =
      List.of(
          new Identities(),
          new ConstantDivisors(false),
          new ConstantPowers(),
          new ListLengths(),
          new DerivativeIdentities());

  private Optimizer() {}

  public static List<Routine> optimize(List<Routine> routines, boolean fastMath) {
    List<Routine> optimized = new ArrayList<>(routines.size());
    for (Routine routine : routines) {
      optimized.add(optimize(routine, fastMath));
    }
    return optimized;
  }

  public static Routine optimize(Routine routine, boolean fastMath) {
    Routine code = Rewriter.apply(LoopVersioning.apply(routine, fastMath), EXACT);
    if (fastMath) {
      code = Rewriter.apply(code, List.of(new ConstantDivisors(true), new HornerForm()));
      code = Rewriter.apply(code, List.of(new Reassociation()));
      code = Rewriter.apply(code, List.of(new FusedMultiplyAdd()));
    }
    return DeadCode.apply(LoopInvariants.apply(code));
  }
}
