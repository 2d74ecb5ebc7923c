package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.frontend.Library;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.SuppliedNames;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The libraries, host functions and constants that sources may use. Immutable, but for a cache. */
public final class Imports {
  private static final Imports NONE =
      new Imports(new Libraries(Rules.DEFAULT), List.of(), Map.of());
  private static final Library NO_DEFINITIONS = new Library();

  private final Libraries libraries;
  private final List<Library.Overloads> functions;
  private final Map<String, Double> constants;
  private volatile @Nullable Cached latest;

  private record Cached(
      Set<String> inputs, Rules.OnError defaultOnError, Library library, Problems warnings) {}

  private Imports(
      Libraries libraries, List<Library.Overloads> functions, Map<String, Double> constants) {
    this.libraries = libraries;
    this.functions = functions;
    this.constants = constants;
  }

  public static Imports none() {
    return NONE;
  }

  public Imports plus(Path library) {
    return new Imports(libraries.copy().add(library.toString(), library), functions, constants);
  }

  public Imports plus(Source library) {
    return new Imports(libraries.copy().add(library), functions, constants);
  }

  /** A function replaces any earlier one of its name. */
  public Imports plus(Library.Overloads function) {
    return new Imports(
        libraries, Stream.concat(functions.stream(), Stream.of(function)).toList(), constants);
  }

  public Imports plus(String name, double constant) {
    Map<String, Double> all = new HashMap<>(constants);
    all.put(name, constant);
    return new Imports(libraries, functions, all);
  }

  public boolean hasDefinitions() {
    return hasLibraries() || !functions.isEmpty();
  }

  public boolean hasLibraries() {
    return !libraries.projects().isEmpty();
  }

  /** Returns the inputs together with the constants. No name may be both. */
  public SuppliedNames suppliedNames(Set<String> inputs) {
    if (constants.isEmpty()) {
      return SuppliedNames.of(inputs);
    }
    Set<String> names = new HashSet<>(inputs);
    for (String constant : constants.keySet()) {
      if (!names.add(constant)) {
        throw new IllegalArgumentException(
            Span.quote(constant) + " is a constant, so it cannot be an input too");
      }
    }
    return SuppliedNames.of(names, constants);
  }

  /** Whether a library or the host defines a function. */
  public boolean defines(String name, Set<String> inputs) {
    return library(suppliedNames(inputs), Rules.OnError.IEEE, new Problems()).defines(name);
  }

  /** Reads the libraries, unless the last call asked for the same reading of them. */
  public Library library(SuppliedNames supplied, Rules.OnError defaultOnError, Problems warnings) {
    if (!hasDefinitions()) {
      return NO_DEFINITIONS;
    }
    Cached cached = latest;
    if (cached == null
        || cached.defaultOnError != defaultOnError
        || !cached.inputs.equals(supplied.names())) {
      Problems problems = new Problems();
      ProjectReader reading =
          new ProjectReader(
              supplied.withReach(SuppliedNames.Reach.LISTED), defaultOnError, problems);
      functions.forEach(reading::addHostFunction);
      // They are the application's own, and a cached reading would cost nothing.
      Work.apart(
          () -> {
            reading.addLibraries(libraries.projects());
            return reading;
          });
      problems.throwIfErrors();
      cached = new Cached(supplied.names(), defaultOnError, reading.library(), problems);
      latest = cached;
    }
    warnings.addAll(cached.warnings);
    return cached.library;
  }
}
