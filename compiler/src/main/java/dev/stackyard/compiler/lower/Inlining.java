package dev.stackyard.compiler.lower;

import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Summary;
import java.util.function.Predicate;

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

  default Inlining upTo(int size) {
    return callee -> callee.summary().size() <= size && admits(callee);
  }

  /**
   * Admits the callees that pass a test, until they have added too many instructions to one
   * compilation.
   */
  final class Budgeted implements Inlining {
    private final Predicate<Summary> test;
    private int instructionsLeft = 200_000;

    Budgeted(Predicate<Summary> test) {
      this.test = test;
    }

    @Override
    public boolean admits(Definition callee) {
      if (!test.test(callee.summary()) || instructionsLeft < 0) {
        return false;
      }
      instructionsLeft -= callee.block().instructions().size();
      return true;
    }
  }
}
