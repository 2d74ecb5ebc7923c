package dev.stackyard.compiler.frontend;

import dev.stackyard.compiler.ir.HostFunction;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction.CallHost;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Definitions from other sources, and the host's functions. */
public final class Library {
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  /** A definition and the kind of front end that read it, if any did. */
  record Entry(Definition definition, @Nullable Class<?> reader) {}

  /** Adds a definition, and returns the one of the same name that it replaces, if any. */
  public @Nullable Definition add(Definition definition, @Nullable Class<?> reader) {
    Entry previous = entries.put(Names.key(definition.name()), new Entry(definition, reader));
    return previous == null ? null : previous.definition();
  }

  public void add(HostFunction function) {
    Span span = new Source("withFunction", function.name()).span(0, function.name().length());
    Block block = new Code(span).add(new CallHost(function, span)).build();
    add(new Definition(Definition.Text.of(span), block), null);
  }

  @Nullable Entry find(String key) {
    return entries.get(key);
  }

  List<Definition> definitions() {
    return entries.values().stream().map(Entry::definition).toList();
  }
}
