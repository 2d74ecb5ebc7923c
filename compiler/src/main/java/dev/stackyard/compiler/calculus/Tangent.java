package dev.stackyard.compiler.calculus;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.ir.stack.Variable;

/**
 * The variables that go with an active value.
 *
 * @param slope its derivative
 * @param isLive 0 if the value turns out not to depend on the variable, as in the constant arm of a
 *     branch. The slope is then 0, and stays 0 even when multiplied by infinity or NaN.
 */
record Tangent(Variable slope, Variable isLive) {
  static Tangent fresh() {
    return new Tangent(Variable.fresh("slope"), Variable.fresh("isLive"));
  }

  static Tangent temporary() {
    return new Tangent(Variable.temporary("slope"), Variable.temporary("isLive"));
  }

  Code load(Code code) {
    return code.load(slope).load(isLive);
  }

  Code store(Code code) {
    return code.store(isLive).store(slope);
  }
}
