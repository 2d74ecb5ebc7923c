package dev.stackyard.compiler.frontend;

import dev.stackyard.compiler.ir.ListRef;
import dev.stackyard.compiler.ir.stack.Definition;

/**
 * A number or a list whose value is known while compiling.
 *
 * @param values one, unless it is a list
 */
public record NamedConstant(
    String name, Definition.Text text, ListRef.Table values, boolean isList) {

  public double value() {
    return values.values()[0];
  }
}
