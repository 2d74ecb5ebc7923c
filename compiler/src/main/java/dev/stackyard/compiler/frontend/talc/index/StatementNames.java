package dev.stackyard.compiler.frontend.talc.index;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.frontend.talc.resolve.Declaration;
import dev.stackyard.compiler.frontend.talc.resolve.Function;
import dev.stackyard.compiler.frontend.talc.resolve.Resolution;
import dev.stackyard.compiler.frontend.talc.syntax.Expression;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.frontend.talc.syntax.Statement;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads off the names of one top-level statement from its resolution. */
final class StatementNames {
  final List<Index.Occurrence> occurrences = new ArrayList<>();
  private final Resolution resolution;
  private final List<Entity> declared;
  private final Map<String, Entity.Variable> globals;
  private final Map<Span, Entity.Variable> locals = new LinkedHashMap<>();

  private final Map<Span, Entity> aliases = new HashMap<>();

  /** Where each variable of a loop or a binder can be used. */
  private final Map<Entity.Variable, Span> scopes = new HashMap<>();

  StatementNames(
      Statement statement,
      Resolution resolution,
      List<Entity> declared,
      Map<String, Entity.Variable> globals) {
    this.resolution = resolution;
    this.declared = declared;
    this.globals = globals;
    if (statement instanceof Statement.Define definition) {
      note(definition.name(), declared.get(0));
      definition
          .parameters()
          .forEach(parameter -> declare(parameter.name(), Entity.Role.PARAMETER, parameter.type()));
      definition
          .results()
          .named()
          .forEach(
              result ->
                  note(
                      result.name(),
                      new Entity.Variable(
                          result.name().text(),
                          Entity.Role.RESULT,
                          result.type(),
                          result.name().span())));
    } else if (statement instanceof Statement.Constant constant) {
      note(constant.name(), declared.get(0));
    } else if (statement instanceof Statement.Assignment assignment) {
      IntStream.range(0, declared.size())
          .forEach(i -> note(assignment.targets().get(i), declared.get(i)));
    }
    visit(statement);
  }

  /** In the order of their declarations. */
  List<Entity.Variable> localsAt(int offset) {
    return locals.values().stream()
        .filter(
            local ->
                scopes.containsKey(local)
                    ? scopes.get(local).start() <= offset && offset <= scopes.get(local).end()
                    : local.declaration().end() < offset)
        .toList();
  }

  private void visit(Statement statement) {
    if (statement instanceof Statement.For loop) {
      bind(loop.counter(), ValueType.NUMBER, scopeOf(loop.counter(), loop.body()));
    } else if (statement instanceof Statement.ForEach loop) {
      bind(
          loop.counter(),
          resolution.typeOf(loop.list()) == ValueType.MATRIX ? ValueType.LIST : ValueType.NUMBER,
          scopeOf(loop.counter(), loop.body()));
    }
    statement.expressions().forEach(this::visit);
    if (statement instanceof Statement.Assignment assignment
        && declared.stream().anyMatch(Entity.Defined.class::isInstance)) {
      assignment.targets().forEach(this::assign);
    }
    statement.blocks().forEach(block -> block.statements().forEach(this::visit));
  }

  private static Span scopeOf(Name counter, Statement.Block body) {
    Source source = counter.span().source();
    return source.span(
        counter.span().start(), body.isClosed() ? body.end().end() : source.text().length());
  }

  /** A local whose value has an error is still one. */
  private void assign(Name target) {
    Optional<Entity.Variable> known =
        locals.values().stream()
            .filter(local -> !scopes.containsKey(local) && local.name().equals(target.text()))
            .findFirst();
    if (known.isPresent()) {
      note(target, known.get());
    } else {
      declare(
          target,
          Entity.Role.LOCAL,
          resolution.find(target) instanceof Declaration.Local local
              ? local.type()
              : ValueType.NUMBER);
    }
  }

  private void visit(Expression expression) {
    if (expression instanceof Name name) {
      use(name);
    } else if (expression instanceof Expression.Call call) {
      use(call.name());
    } else if (expression instanceof Expression.Binding binding) {
      occurrences.add(
          new Index.Occurrence(
              binding.at(), requireNonNull(BuiltIns.find(binding.binder().name()))));
      // In DERIVATIVE(f, x), the x of f is the one outside.
      Entity outer = binding.operands().isEmpty() ? entityOf(binding.variable()) : null;
      if (outer == null) {
        bind(binding.variable(), ValueType.NUMBER, binding.at().through(binding.variable().span()));
      } else {
        aliases.put(binding.variable().span(), outer);
        note(binding.variable(), outer);
      }
    }
    expression.forEachChild(this::visit);
  }

  private void use(Name name) {
    Entity entity = entityOf(name);
    if (entity != null) {
      note(name, entity);
    }
  }

  private @Nullable Entity entityOf(Name name) {
    Declaration meaning = resolution.find(name);
    if (meaning instanceof Declaration.Local local) {
      return locals.get(local.span());
    } else if (meaning instanceof Declaration.Bound bound) {
      return aliases.containsKey(bound.span())
          ? aliases.get(bound.span())
          : locals.get(bound.span());
    } else if (meaning instanceof Declaration.Global || meaning instanceof Declaration.Captured) {
      return globals.get(name.text());
    } else if (meaning instanceof Declaration.Constant named) {
      return new Entity.Constant(named.constant());
    } else if (meaning instanceof Function.Defined defined) {
      return new Entity.Defined(defined.callee().definition());
    } else if (meaning instanceof Function.Self) {
      return declared.get(0);
    } else if (meaning instanceof Declaration.Input input && input.fallback() == null) {
      return new Entity.Input(input.name());
    }
    return meaning == null || meaning instanceof Declaration.Unknown
        ? null
        : BuiltIns.find(name.text());
  }

  private void bind(Name name, ValueType type, Span scope) {
    scopes.put(declare(name, Entity.Role.BOUND, type), scope);
  }

  private Entity.Variable declare(Name name, Entity.Role role, ValueType type) {
    Entity.Variable variable = new Entity.Variable(name.text(), role, type, name.span());
    locals.put(name.span(), variable);
    note(name, variable);
    return variable;
  }

  private void note(Name name, Entity entity) {
    occurrences.add(new Index.Occurrence(name.span(), entity));
  }
}
