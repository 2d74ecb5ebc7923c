package dev.stackyard.compiler.frontend.talc.resolve;

import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.frontend.talc.syntax.NameKinds;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Spelling;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The local names that are in view at the place being resolved. */
final class Scope implements NameKinds.Place {
  private final @Nullable String definition;
  private final Problems problems;

  /** The variables of the binders and loops that enclose this place, outermost first. */
  private final List<Declaration.Bound> bound = new ArrayList<>(0);

  /** Each name that the definition has declared so far, with its first declaration. */
  private final Map<String, Span> declared = new HashMap<>();

  /** The names that have been read as inputs or constants, with the first place of each. */
  private final Map<String, Span> outsideReads = new HashMap<>();

  /** The locals that have a value on every path to this place. */
  private Map<String, Declaration> assigned = new HashMap<>();

  /** The definition is null at the top level. */
  Scope(@Nullable String definition, Problems problems) {
    this.definition = definition;
    this.problems = problems;
  }

  @Override
  public @Nullable String definition() {
    return definition;
  }

  @Override
  public boolean hasLocal(String name) {
    return findBound(name) != null || declared.containsKey(name);
  }

  Set<String> names() {
    return declared.keySet();
  }

  /** Returns null unless the name is local. */
  @Nullable Declaration read(Name name) {
    Declaration found = findBound(name.text());
    if (found != null || !declared.containsKey(name.text())) {
      return found;
    } else if (!assigned.containsKey(name.text())) {
      reportUnassigned(name.span());
      assignUnknown(name);
    }
    return assigned.get(name.text());
  }

  /** Returns whether this is the first time. */
  boolean noteOutsideRead(Name name) {
    return definition != null && outsideReads.putIfAbsent(name.text(), name.span()) == null;
  }

  Declaration assign(Name name, ValueType type) {
    if (assigned.get(name.text()) instanceof Declaration.Local previous
        && previous.type() != type) {
      problems.error(
          name.span(),
          name.span().quoted() + " is a " + previous.type() + ", and cannot become a " + type,
          type.isList() ? "choose another name, or start it as ZEROS(...)" : "choose another name");
      return assignUnknown(name);
    }
    return assign(name, new Declaration.Local(name.text(), declare(name), type));
  }

  Declaration assignUnknown(Name name) {
    declared.putIfAbsent(name.text(), name.span());
    return assign(name, new Declaration.Unknown());
  }

  private Declaration assign(Name name, Declaration declaration) {
    assigned.put(name.text(), declaration);
    return declaration;
  }

  /** From here on, the name means no input or constant. Returns its first declaration. */
  Span declare(Name name) {
    Span earlier = outsideReads.remove(name.text());
    if (earlier != null) {
      reportUnassigned(earlier);
    }
    return declared.computeIfAbsent(name.text(), none -> name.span());
  }

  boolean holdsList(String name) {
    return assigned.get(name) instanceof Declaration.Local local && local.type().isList();
  }

  boolean isBound(String name) {
    return findBound(name) != null;
  }

  /** Resolves something that sees one more variable. */
  void with(Declaration.Bound variable, Runnable resolver) {
    bound.add(variable);
    resolver.run();
    bound.remove(bound.size() - 1);
  }

  /** The locals that have a value here. */
  Map<String, Declaration> snapshot() {
    Work.spend(assigned.size());
    return new HashMap<>(assigned);
  }

  void restore(Map<String, Declaration> snapshot) {
    Work.spend(snapshot.size());
    assigned = new HashMap<>(snapshot);
  }

  /** Goes on from where some paths meet, which have forked at a snapshot. */
  void merge(Map<String, Declaration> fork, List<Map<String, Declaration>> paths) {
    restore(paths.isEmpty() ? fork : paths.get(0));
    paths.forEach(path -> assigned.keySet().retainAll(path.keySet()));
    for (Map<String, Declaration> path : paths) {
      Work.spend(2L * assigned.size());
      assigned.replaceAll(
          (name, own) -> path.get(name) instanceof Declaration.Unknown unknown ? unknown : own);
      assigned
          .entrySet()
          .removeIf(
              own ->
                  own.getValue() instanceof Declaration.Local local
                      && path.get(own.getKey()) instanceof Declaration.Local other
                      && local.type() != other.type());
    }
  }

  Declaration.@Nullable Bound findBound(String name) {
    for (int i = bound.size() - 1; i >= 0; i--) {
      if (bound.get(i).name().equals(name)) {
        return bound.get(i);
      }
    }
    return null;
  }

  private void reportUnassigned(Span name) {
    String hint =
        declared.containsKey(name.text()) || name.length() < 3
            ? ""
            : Spelling.hint(name.text(), declared.keySet());
    problems.error(
        name,
        name.quoted() + " may not have been assigned here",
        hint.isEmpty() ? "give it a value first, before any loop or IF" : hint);
  }
}
