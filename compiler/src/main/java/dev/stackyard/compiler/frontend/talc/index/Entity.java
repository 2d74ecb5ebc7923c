package dev.stackyard.compiler.frontend.talc.index;

import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.frontend.NamedConstant;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that a name can mean. */
public sealed interface Entity {
  String name();

  /** The name in its declaration, if a source has one. */
  default @Nullable Span declaration() {
    return null;
  }

  record Defined(Definition definition) implements Entity {
    @Override
    public String name() {
      return definition.name();
    }

    @Override
    public Span declaration() {
      return definition.span();
    }
  }

  record Constant(NamedConstant constant) implements Entity {
    @Override
    public String name() {
      return constant.name();
    }

    @Override
    public Span declaration() {
      return constant.text().name();
    }
  }

  /** Its declaration is its first assignment. */
  record Variable(String name, Role role, ValueType type, Span declaration) implements Entity {}

  enum Role {
    PARAMETER,
    LOCAL,
    RESULT,
    BOUND,
    GLOBAL,
    BROKEN_CONSTANT
  }

  record Input(String name) implements Entity {}

  /** A word of the language, with each entry that the table of built-ins has for it. */
  record Word(String name, boolean isFunction, List<Help> entries) implements Entity {}
}
