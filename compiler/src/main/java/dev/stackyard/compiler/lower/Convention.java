package dev.stackyard.compiler.lower;

import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Summary;

/** How a call passes its arguments and gets its results. */
enum Convention {
  INLINE,
  ON_DOUBLES,
  /** Like {@link #ON_DOUBLES}, but with more arguments than a JVM method can take. */
  IN_ARRAY,
  /** The whole stack is in the machine. Only this way can labels reach a routine. */
  ON_MACHINE;

  /** Chooses the cheapest convention that suits both the callee and what the caller holds. */
  static Convention of(Definition callee, Site site, SymbolicState state) {
    Summary summary = callee.summary();
    // A formula without a machine has its inputs only as arguments, which inlined code can see.
    if (site.inlining().admits(callee) || (!site.hasMachine() && summary.has(Trait.READS_INPUTS))) {
      return INLINE;
    } else if (!summary.isSelfContained()
        || !state.stack().holdsNumbers(summary.takes())
        || (site.hasMachine() && summary.has(Trait.USES_MACHINE_IF_ANY))) {
      return ON_MACHINE;
    }
    return summary.takes() > Summary.MAX_PARAMETERS ? IN_ARRAY : ON_DOUBLES;
  }

  /** What the choice depends on in the calling routine. */
  record Site(boolean hasMachine, Inlining inlining) {
    Site with(Inlining other) {
      return new Site(hasMachine, other);
    }
  }
}
