package dev.stackyard.compiler.optimize;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A rule that replaces one operation with something cheaper. */
interface Rewrite {
  /**
   * Returns the replacement, built with {@link Graph#compute}, or null if the rule does not apply.
   */
  @Nullable Value apply(Operation operation, List<Value> operands, Graph graph);
}
