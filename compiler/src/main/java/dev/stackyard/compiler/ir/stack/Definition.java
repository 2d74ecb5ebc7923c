package dev.stackyard.compiler.ir.stack;

import dev.stackyard.compiler.source.Span;
import java.util.List;

/** A named piece of code. Two definitions are the same only if they are one object. */
public final class Definition {
  private final String name;
  private final Span span;
  private final Block block;
  private final List<String> parameters;
  private final List<String> documentation;

  /**
   * Makes a definition.
   *
   * @param parameters their names, if the source gives any
   */
  public Definition(
      String name, Span span, Block block, List<String> parameters, List<String> documentation) {
    this.name = name;
    this.span = span;
    this.block = block;
    this.parameters = parameters;
    this.documentation = documentation;
  }

  public String name() {
    return name;
  }

  public Span span() {
    return span;
  }

  public Block block() {
    return block;
  }

  public Summary summary() {
    return block.summary();
  }

  public List<String> parameters() {
    return parameters;
  }

  public List<String> documentation() {
    return documentation;
  }
}
