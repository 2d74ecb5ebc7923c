package dev.stackyard.compiler.frontend;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.ir.HostFunction;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction.CallHost;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Definitions from other sources, and the host's functions. */
public final class Library {
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Map<String, Overloads> overloads = new HashMap<>();

  private final Map<String, NamedConstant> constants = new HashMap<>();

  /**
   * The names of private definitions by their keys, and those of private constants as they are
   * spelt.
   */
  private final Map<String, Span> privateDefinitions = new HashMap<>();

  private final Map<String, Span> privateConstants = new HashMap<>();

  /** A definition and the kind of front end that read it, if any did. */
  record Entry(Definition definition, @Nullable Class<?> reader) {}

  /**
   * A function of the host's, for each number of arguments within some bounds.
   *
   * @param onList takes its arguments as one list
   */
  public record Overloads(
      String name, int least, int most, IntFunction<HostFunction> members, HostFunction onList) {
    public static Overloads of(HostFunction only) {
      return new Overloads(only.name(), only.arity(), only.arity(), arity -> only, only);
    }
  }

  /** Adds a definition, and returns the one of the same name that it replaces, if any. */
  public @Nullable Definition add(Definition definition, @Nullable Class<?> reader) {
    overloads.remove(Names.key(definition.name()));
    Entry previous = entries.put(Names.key(definition.name()), new Entry(definition, reader));
    return previous == null ? null : previous.definition();
  }

  public void add(Overloads family) {
    if (family.least() < family.most()) {
      entries.remove(Names.key(family.name()));
      overloads.put(Names.key(family.name()), family);
      return;
    }
    Span span = new Source("withFunction", family.name()).span(0, family.name().length());
    Block block =
        new Code(span).add(new CallHost(family.members().apply(family.least()), span)).build();
    add(new Definition(Definition.Text.of(span), block), null);
  }

  /** Adds a constant, and returns the one of the same name that it replaces, if any. */
  public @Nullable NamedConstant add(NamedConstant constant) {
    return constants.put(constant.name(), constant);
  }

  /**
   * Adds a definition as {@link #add} does. Of a private one it keeps only the name, to explain why
   * that is not found.
   */
  public @Nullable Definition offer(Definition definition, Class<?> reader) {
    if (!definition.contract().isPrivate()) {
      return add(definition, reader);
    }
    privateDefinitions.put(Names.key(definition.name()), definition.span());
    return null;
  }

  public @Nullable NamedConstant offer(NamedConstant constant) {
    if (!constant.isPrivate()) {
      return add(constant);
    }
    privateConstants.put(constant.name(), constant.text().name());
    return null;
  }

  @Nullable Span findPrivate(String name) {
    return privateConstants.getOrDefault(name, privateDefinitions.get(Names.key(name)));
  }

  boolean hidesConstant(String name) {
    return privateConstants.containsKey(name);
  }

  public Library copy() {
    Library copy = new Library();
    copy.entries.putAll(entries);
    copy.overloads.putAll(overloads);
    copy.constants.putAll(constants);
    copy.privateDefinitions.putAll(privateDefinitions);
    copy.privateConstants.putAll(privateConstants);
    return copy;
  }

  Map<String, NamedConstant> constants() {
    return constants;
  }

  @Nullable Entry find(String key) {
    return entries.get(key);
  }

  @Nullable Overloads findOverloads(String key) {
    return overloads.get(key);
  }

  List<Definition> definitions() {
    return entries.values().stream().map(Entry::definition).toList();
  }

  public boolean defines(String name) {
    return find(Names.key(name)) != null || findOverloads(Names.key(name)) != null;
  }
}
