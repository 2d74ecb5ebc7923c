package dev.stackyard.compiler.ir.value;

import org.jspecify.annotations.Nullable;

/**
 * The source line of a statement.
 *
 * @param number 0 if it has none
 * @param call the line whose call was replaced by this code, if it was inlined
 */
public record Line(int number, @Nullable Line call) {
  public static final Line NONE = new Line(0, null);
}
