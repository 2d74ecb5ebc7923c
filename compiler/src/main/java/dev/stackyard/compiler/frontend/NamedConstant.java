package dev.stackyard.compiler.frontend;

import dev.stackyard.compiler.ir.Table;
import dev.stackyard.compiler.ir.stack.Definition;

/** A number or a list whose value is known while compiling. */
public record NamedConstant(String name, Definition.Text text, Table values) {
  public boolean isList() {
    return values.type().isList();
  }

  public boolean isPrivate() {
    return text.contract().isPrivate();
  }

  /** For a number. */
  public double value() {
    return values.elements()[0];
  }
}
