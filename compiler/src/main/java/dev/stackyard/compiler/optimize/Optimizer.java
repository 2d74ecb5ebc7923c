package dev.stackyard.compiler.optimize;

import dev.stackyard.compiler.exactness.ExactValues;
import dev.stackyard.compiler.exactness.Exactness;
import dev.stackyard.compiler.ir.value.Routine;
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

  private static final int MANY_IDS = 5_000;

  private Optimizer() {}

  /** Keeps every bit of every result. */
  public static Routine optimize(Routine routine) {
    return finish(simplify(routine, false));
  }

  public static Routine optimizeWithFastMath(Routine routine, Exactness exactness) {
    Routine code = simplify(routine, true);
    List<List<Rewrite>> passes =
        List.of(
            List.of(new ConstantDivisors(true), new HornerForm()),
            List.of(new Reassociation()),
            List.of(new FusedMultiplyAdd()));
    for (List<Rewrite> rules : passes) {
      code = Rewriter.apply(code, rules, exactness.within(code));
    }
    return finish(code);
  }

  /** Shares the work that a later pass has brought together. */
  static Routine share(Routine routine) {
    return DeadCode.apply(Rewriter.apply(routine, EXACT, ExactValues.NONE));
  }

  private static Routine simplify(Routine routine, boolean fastMath) {
    // A loop carries the variables of all loops within it, and each later pass over a nest would
    // visit those again.
    Routine lean = routine.ids() > MANY_IDS ? DeadCode.apply(routine) : routine;
    return Rewriter.apply(LoopVersioning.apply(lean, fastMath), EXACT, ExactValues.NONE);
  }

  private static Routine finish(Routine routine) {
    return DeadCode.apply(CarriedElements.apply(LoopInvariants.apply(routine)));
  }
}
