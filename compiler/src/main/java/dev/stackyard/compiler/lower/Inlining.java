package dev.stackyard.compiler.lower;

import dev.stackyard.compiler.ir.stack.Definition;

/** Decides which calls are replaced by their callee's code. */
public interface Inlining {
  Inlining NEVER = callee -> false;
  Inlining WHERE_POSSIBLE = callee -> callee.summary().canInline();

  Inlining SMALL_RECURSION =
      callee ->
          callee.summary().isSelfContained()
              && callee.summary().size() <= 40
              && callee.summary().array().isEmpty();

  boolean admits(Definition callee);

  /** Admits small callees, until they have added too many instructions to one compilation. */
  final class Budgeted implements Inlining {
    private int instructionsLeft = 200_000;

    @Override
    public boolean admits(Definition callee) {
      if (!callee.summary().isSmall() || instructionsLeft < 0) {
        return false;
      }
      instructionsLeft -= callee.block().instructions().size();
      return true;
    }
  }
}
