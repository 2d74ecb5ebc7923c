package dev.stackyard.compiler.ir.stack;

import dev.stackyard.compiler.source.Span;
import java.util.List;

/**
 * The code of a definition or of a top level, with what is known about it.
 *
 * @param inputs those it reads, itself or through calls, in order of first appearance
 */
public record Block(List<Instruction> instructions, Summary summary, List<InputUse> inputs) {
  /**
   * The first use of an input.
   *
   * @param fallback what it reads as without a value, unless it is required
   */
  public record InputUse(String name, Span span, Kind kind, double fallback) {
    /** From the weakest need for a value to the strongest. */
    public enum Kind {
      /** A mathematical constant, unless it is given another value. */
      CONSTANT,
      /** A variable that starts at the input of its name. */
      VARIABLE,
      REQUIRED
    }

    public static InputUse required(String name, Span span) {
      return new InputUse(name, span, Kind.REQUIRED, Double.NaN);
    }

    public static InputUse ofVariable(String name, Span span) {
      return new InputUse(name, span, Kind.VARIABLE, 0);
    }

    public boolean optional() {
      return kind != Kind.REQUIRED;
    }
  }
}
