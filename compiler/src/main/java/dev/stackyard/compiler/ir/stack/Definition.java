package dev.stackyard.compiler.ir.stack;

import dev.stackyard.compiler.source.Span;
import java.util.List;

/** A named piece of code. Two definitions are the same only if they are one object. */
public final class Definition {
  private final Text text;
  private final Block block;

  /**
   * How a definition was written.
   *
   * @param extent all of it
   * @param parameters their names, if the source gives any
   */
  public record Text(Span name, Span extent, List<String> parameters, List<String> documentation) {
    /** For a definition that no source spells out. */
    public static Text of(Span name) {
      return new Text(name, name, List.of(), List.of());
    }
  }

  public Definition(Text text, Block block) {
    this.text = text;
    this.block = block;
  }

  public String name() {
    return text.name().text();
  }

  public Span span() {
    return text.name();
  }

  public Span extent() {
    return text.extent();
  }

  public Block block() {
    return block;
  }

  public Summary summary() {
    return block.summary();
  }

  public List<String> parameters() {
    return text.parameters();
  }

  public List<String> documentation() {
    return text.documentation();
  }
}
