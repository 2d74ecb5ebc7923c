package dev.stackyard.compiler.ir.stack;

import dev.stackyard.compiler.source.Span;
import java.util.List;

/**
 * The code of a definition or of a top level, with what is known about it.
 *
 * @param inputs those it reads, itself or through calls, in order of first appearance
 */
public record Block(List<Instruction> instructions, Summary summary, List<InputUse> inputs) {
  /** The first use of an input. An optional one reads as 0 when it has no value. */
  public record InputUse(String name, Span span, boolean optional) {}
}
