package dev.stackyard.compiler.frontend.talc.lint;

import dev.stackyard.compiler.frontend.talc.resolve.Declaration;
import dev.stackyard.compiler.frontend.talc.resolve.Function;
import dev.stackyard.compiler.frontend.talc.resolve.Resolution;
import dev.stackyard.compiler.frontend.talc.syntax.Binder;
import dev.stackyard.compiler.frontend.talc.syntax.Expression;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Binding;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.frontend.talc.syntax.Statement;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Assignment;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Define;
import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds a value that was computed from a binder's variable earlier. It is a number and not a
 * formula, so it does not vary with the variable.
 */
final class StaleValues implements Check {
  /** A running total depends on ever more names, and only some are remembered. */
  private static final int MOST_SOURCES = 100;

  private final Memory memory;
  private final Resolution resolution;
  private final Problems problems;

  /** The sources of each local at this place. */
  private Map<Declaration, Set<Origin>> locals = new HashMap<>();

  /** How often each local name has been assigned so far. */
  private final Map<String, Integer> versions = new HashMap<>();

  private final Deque<Fork> forks = new ArrayDeque<>(0);

  /** A name, as it was at one time. What came from an earlier value of x is not stale. */
  private record Origin(String name, int version) {}

  /** The locals before a statement with blocks, and the union of those at the ends so far. */
  private record Fork(Map<Declaration, Set<Origin>> before, Map<Declaration, Set<Origin>> after) {
    void addEnd(Map<Declaration, Set<Origin>> end) {
      Work.spend(3L * end.size());
      end.forEach((local, sources) -> after.merge(local, sources, Fork::union));
    }

    private static Set<Origin> union(Set<Origin> one, Set<Origin> other) {
      return (one.equals(other) || one.containsAll(other))
          ? one
          : Stream.concat(one.stream(), other.stream())
              .limit(MOST_SOURCES)
              .collect(Collectors.toSet());
    }
  }

  /** The sources of the top level's values and definitions, by the span of each declaration. */
  static final class Memory {
    private final Map<Span, Set<Origin>> sources = new WeakHashMap<>();
  }

  StaleValues(Memory memory, Resolution resolution, Problems problems) {
    this.memory = memory;
    this.resolution = resolution;
    this.problems = problems;
  }

  @Override
  public void visit(Expression expression) {
    if (expression instanceof Binding binding) {
      Name variable = binding.variable();
      binding
          .body()
          .forEachName(
              name -> {
                Declaration declaration = resolution.declarationOf(name);
                boolean counts =
                    binding.binder() == Binder.SERIES || binding.binder() == Binder.PRODUCT;
                if (sourcesOf(declaration).contains(now(variable))
                    && (!counts || isOfTopLevel(declaration))) {
                  problems.report(
                      Kind.STALE_VALUE,
                      name.span(),
                      name.span().quoted()
                          + " was computed from "
                          + variable.span().quoted()
                          + " earlier, and does not vary with it here",
                      "make it a definition with " + variable.text() + " as a parameter");
                }
              });
    }
  }

  @Override
  public void enter(Statement statement) {
    if (!statement.blocks().isEmpty()) {
      forks.push(new Fork(locals, new HashMap<>()));
    }
  }

  @Override
  public void enter(Statement.Block block) {
    locals = new HashMap<>(forks.element().before);
  }

  @Override
  public void leave(Statement.Block block) {
    if (!(block.jumpsAway()
        && block.statements().get(block.statements().size() - 1) instanceof Statement.Return)) {
      forks.element().addEnd(locals);
    }
  }

  @Override
  public void leave(Statement statement) {
    if (statement instanceof Assignment assignment) {
      assign(assignment);
    } else if (statement instanceof Statement.Constant constant) {
      memory.sources.put(constant.name().span(), sourcesOf(constant.value()));
    } else if (statement instanceof Define definition) {
      Set<Origin> sources = new HashSet<>();
      addCaptured(definition, sources);
      memory.sources.put(definition.name().span(), sources);
    } else if (!statement.blocks().isEmpty()) {
      Fork fork = forks.pop();
      if (!(statement instanceof Statement.If choice && choice.otherwise() != null)) {
        fork.addEnd(fork.before);
      }
      locals = fork.after;
    }
  }

  private void assign(Assignment assignment) {
    List<Name> targets = assignment.targets();
    List<Expression> values =
        assignment.value().unwrapped() instanceof Expression.Tuple tuple
            ? tuple.items()
            : List.of(assignment.value());
    List<Set<Origin>> sources = values.stream().map(this::sourcesOf).toList();
    for (int i = 0; i < targets.size(); i++) {
      Name target = targets.get(i);
      Declaration local = resolution.localOf(target);
      Set<Origin> own = sources.get(Math.min(i, sources.size() - 1));
      if (!(assignment.places().get(i) instanceof Name)) {
        own = Fork.union(own, sourcesOf(resolution.declarationOf(target)));
      }
      if (local == null) {
        memory.sources.put(target.span(), own);
      } else {
        locals.put(local, own);
        versions.merge(target.text(), 1, Integer::sum);
      }
    }
  }

  private Origin now(Name name) {
    return new Origin(name.text(), versions.getOrDefault(name.text(), 0));
  }

  private Set<Origin> sourcesOf(Expression value) {
    Set<Origin> sources = new HashSet<>();
    value.forEachName(name -> addSources(name, sources));
    return sources;
  }

  private void addSources(Name name, Set<Origin> sources) {
    Declaration declaration = resolution.declarationOf(name);
    if (sources.size() < MOST_SOURCES
        && !(declaration instanceof Function || declaration instanceof Declaration.Bound)) {
      sources.add(now(name));
      Work.spend(1L + sourcesOf(declaration).size());
      sourcesOf(declaration).stream()
          .filter(this::isCurrent)
          .limit(MOST_SOURCES - sources.size())
          .forEach(sources::add);
    }
  }

  private boolean isCurrent(Origin origin) {
    return origin.version == versions.getOrDefault(origin.name, 0);
  }

  private void addCaptured(Statement statement, Set<Origin> sources) {
    for (Expression expression : statement.expressions()) {
      expression.forEachName(
          name -> {
            Declaration declaration = resolution.declarationOf(name);
            if (declaration instanceof Declaration.Captured) {
              sources.add(new Origin(name.text(), 0));
            }
            if (sources.size() < MOST_SOURCES && isOfTopLevel(declaration)) {
              sources.addAll(sourcesOf(declaration));
            }
          });
    }
    statement
        .blocks()
        .forEach(block -> block.statements().forEach(inner -> addCaptured(inner, sources)));
  }

  private static boolean isOfTopLevel(Declaration declaration) {
    return declaration instanceof Declaration.Global
        || declaration instanceof Declaration.Captured
        || declaration instanceof Function;
  }

  private Set<Origin> sourcesOf(Declaration declaration) {
    Span span = null;
    if (declaration instanceof Declaration.Global variable) {
      span = variable.span();
    } else if (declaration instanceof Declaration.Captured captured) {
      span = captured.span();
    } else if (locals.containsKey(declaration)) {
      return locals.get(declaration);

    } else if (declaration instanceof Declaration.Constant named) {
      span = named.constant().text().name();
    } else if (declaration instanceof Function.Defined defined) {
      span = defined.callee().definition().span();
    }
    return span == null ? Set.of() : memory.sources.getOrDefault(span, Set.of());
  }
}
