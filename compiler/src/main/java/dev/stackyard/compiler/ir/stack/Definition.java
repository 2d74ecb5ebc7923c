package dev.stackyard.compiler.ir.stack;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A named piece of code. It exists before its code is complete, so that the code can call it. */
public final class Definition {
  private @Nullable Text text;
  private @Nullable Block block;
  private Layout layout = Layout.NUMBERS;
  private boolean isPlaceholder;

  /**
   * How a definition was written.
   *
   * @param extent all of it
   * @param parameters none, if the source does not name them
   */
  public record Text(
      Span name,
      Span extent,
      ParameterList parameters,
      List<String> documentation,
      Contract contract) {
    /** For a definition that no source spells out. */
    public static Text of(Span name) {
      return new Text(name, name, ParameterList.NONE, List.of(), Contract.NONE);
    }
  }

  /** Makes a definition that has yet to be completed. */
  public Definition() {}

  public Definition(Text text, Block block) {
    this.text = text;
    this.block = block;
  }

  public Definition complete(Text finalText, Block finalBlock) {
    text = finalText;
    block = finalBlock;
    return this;
  }

  /** Must come before any call of it is written. */
  public Definition declare(Layout types) {
    layout = types;
    return this;
  }

  public Layout layout() {
    return layout;
  }

  /** The types of its results, if it has a fixed stack effect. */
  public List<ValueType> results() {
    return layout.leaves(summary().leaves());
  }

  /** Marks it as standing in for a definition with errors, whose number of results is unknown. */
  public void markAsPlaceholder() {
    isPlaceholder = true;
  }

  public boolean isPlaceholder() {
    return isPlaceholder;
  }

  public boolean isComplete() {
    return block != null;
  }

  public Text text() {
    return requireNonNull(text);
  }

  public String name() {
    return requireNonNull(text).name().text();
  }

  public Span span() {
    return requireNonNull(text).name();
  }

  public Span extent() {
    return requireNonNull(text).extent();
  }

  public Block block() {
    return requireNonNull(block);
  }

  public Summary summary() {
    return block().summary();
  }

  public ParameterList parameters() {
    return requireNonNull(text).parameters();
  }

  public Contract contract() {
    return requireNonNull(text).contract();
  }

  public List<String> documentation() {
    return requireNonNull(text).documentation();
  }
}
