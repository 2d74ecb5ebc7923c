package dev.stackyard.compiler.frontend.talc.index;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.frontend.NamedConstant;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.talc.resolve.Declaration;
import dev.stackyard.compiler.frontend.talc.resolve.Globals;
import dev.stackyard.compiler.frontend.talc.resolve.Resolution;
import dev.stackyard.compiler.frontend.talc.syntax.Expression;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.frontend.talc.syntax.Statement;
import dev.stackyard.compiler.frontend.talc.syntax.Surroundings;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The names of one source, as the resolver has found them. It also covers the statements with
 * errors.
 */
public final class Index {
  private final Globals globals;
  private final List<Entity> ofLibraries = new ArrayList<>();
  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, Entity.Variable> variables = new HashMap<>();

  /** A name, and what it means there. */
  public record Occurrence(Span span, Entity entity) {}

  /** What a top-level statement declares, and the whole of that statement. */
  public record Declared(Entity entity, Span extent) {}

  /**
   * @param seenByDefinitions those of the declared names that later definitions can use
   */
  private record Entry(
      Statement statement,
      Resolution resolution,
      List<Entity> declared,
      List<Entity> seenByDefinitions) {}

  public Index(Globals globals) {
    this.globals = globals;
    globals.context().inputs().forEach(name -> ofLibraries.add(new Entity.Input(name)));
    globals
        .definitions()
        .libraryConstants()
        .forEach(constant -> ofLibraries.add(new Entity.Constant(constant)));
    globals
        .definitions()
        .visible()
        .forEach(definition -> ofLibraries.add(new Entity.Defined(definition)));
  }

  /** Takes a statement once its names have been declared. */
  public void add(Statement statement, Resolution resolution) {
    List<Entity> declared = new ArrayList<>();
    if (statement instanceof Statement.Define definition) {
      declared.add(
          new Entity.Defined(
              requireNonNull(globals.definitions().find(definition.name().text())).definition()));
    } else if (statement instanceof Statement.Constant constant) {
      declared.add(valueOf(constant.name(), Entity.Role.BROKEN_CONSTANT));
    } else if (statement instanceof Statement.Assignment assignment) {
      assignment.targets().forEach(target -> declared.add(valueOf(target, Entity.Role.GLOBAL)));
    }
    entries.add(
        new Entry(
            statement,
            resolution,
            declared,
            declared.stream().filter(this::isSeenByDefinitions).toList()));
  }

  private Entity valueOf(Name name, Entity.Role otherwise) {
    NamedConstant constant = globals.constant(name.text());
    Declaration.Global variable = globals.variable(name.text());
    return constant != null
        ? new Entity.Constant(constant)
        : variables.computeIfAbsent(
            name.text(),
            none ->
                new Entity.Variable(
                    name.text(),
                    otherwise,
                    variable == null ? ValueType.NUMBER : variable.type(),
                    name.span()));
  }

  private boolean isSeenByDefinitions(Entity entity) {
    Declaration.Global variable =
        entity instanceof Entity.Variable ? globals.variable(entity.name()) : null;
    return variable == null || variable.constant() != null;
  }

  public List<Declared> outline() {
    return entries.stream()
        .flatMap(
            entry ->
                entry.declared.stream()
                    .filter(
                        entity ->
                            entry.statement.span().contains(requireNonNull(entity.declaration())))
                    .map(entity -> new Declared(entity, entry.statement.span())))
        .toList();
  }

  /** The uses and declarations of a name, in whatever case. */
  public List<Occurrence> occurrencesOf(String name) {
    List<Occurrence> found = new ArrayList<>();
    for (Entry entry : entries) {
      List<Occurrence> resolved =
          walk(entry).occurrences.stream()
              .filter(each -> each.entity.name().equalsIgnoreCase(name))
              .toList();
      found.addAll(resolved);
      if (!entry.resolution.isSound() || entry.statement.holds(Statement.Invalid.class)) {
        Surroundings.wordsIn(entry.statement.span())
            .forEach(
                (word, isCalled) -> {
                  if (word.text().equalsIgnoreCase(name)
                      && resolved.stream().noneMatch(each -> each.span.equals(word))) {
                    meaningOf(word, isCalled)
                        .ifPresent(entity -> found.add(new Occurrence(word, entity)));
                  }
                });
      }
    }
    return found;
  }

  /**
   * Takes the word at a place. One in text that could not be parsed means what it would by itself.
   */
  public Optional<Entity> meaningOf(Span word, boolean isCalled) {
    Stream<Entity> resolved =
        entryAt(word.start()).stream()
            .flatMap(entry -> walk(entry).occurrences.stream())
            .filter(found -> found.span.contains(word))
            .map(Occurrence::entity);
    return resolved
        .findFirst()
        .or(
            () ->
                inViewAt(word.start()).stream()
                    .filter(entity -> isNamedBy(entity, word.text(), isCalled))
                    .findFirst());
  }

  private static boolean isNamedBy(Entity entity, String word, boolean isCalled) {
    if (isFunction(entity) || entity instanceof Entity.Word) {
      return entity.name().equalsIgnoreCase(word);
    }
    return !isCalled && entity.name().equals(word);
  }

  /** The nearest come first, and what they shadow is left out. */
  public List<Entity> inViewAt(int offset) {
    Optional<Entry> here = entryAt(offset).filter(entry -> reaches(entry.statement, offset));
    boolean isInDefinition =
        here.filter(entry -> entry.statement instanceof Statement.Define).isPresent();
    Deque<Entity> all = new ArrayDeque<>(BuiltIns.all());
    ofLibraries.forEach(all::push);
    for (Entry entry : entries) {
      if (entry.statement.span().start() < offset
          && (isInDefinition || here.filter(entry::equals).isEmpty())) {
        (isInDefinition ? entry.seenByDefinitions : entry.declared).forEach(all::push);
      }
    }
    here.ifPresent(entry -> walk(entry).localsAt(offset).forEach(all::push));
    Set<String> seen = new HashSet<>();
    return all.stream()
        .filter(
            entity -> seen.add(isFunction(entity) ? Names.key(entity.name()) + "(" : entity.name()))
        .toList();
  }

  private static boolean isFunction(Entity entity) {
    return entity instanceof Entity.Defined
        || (entity instanceof Entity.Word word && word.isFunction());
  }

  /** Whether what is typed at a place after its start would belong to a statement. */
  private static boolean reaches(Statement statement, int offset) {
    Span span = statement.span();
    boolean isUnfinished =
        statement instanceof Statement.Define definition
            && (!definition.body().isClosed()
                || definition.body().statements().stream()
                    .anyMatch(
                        last ->
                            last instanceof Statement.Value value
                                && value.value() instanceof Expression.Invalid
                                && last.span().end() == span.end()));
    return offset <= span.end()
        || isUnfinished
        || !span.source().text().substring(span.end(), offset).matches("(?s).*[;\n].*");
  }

  /** The start of the last statement that begins up to a place, or else 0. */
  public int statementStart(int offset) {
    return entryAt(offset).map(entry -> entry.statement.span().start()).orElse(0);
  }

  private Optional<Entry> entryAt(int offset) {
    return entries.stream()
        .takeWhile(entry -> entry.statement.span().start() <= offset)
        .reduce((earlier, later) -> later);
  }

  private StatementNames walk(Entry entry) {
    return new StatementNames(entry.statement, entry.resolution, entry.declared, variables);
  }
}
