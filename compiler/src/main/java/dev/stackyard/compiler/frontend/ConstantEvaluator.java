package dev.stackyard.compiler.frontend;

import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.runtime.EvaluationException;

/** Runs code while it is being compiled, for the value of a constant. */
public interface ConstantEvaluator {
  /** Returns the stack that the code leaves. Throws an {@link EvaluationException} if it fails. */
  double[] evaluate(Block code, Source source);
}
