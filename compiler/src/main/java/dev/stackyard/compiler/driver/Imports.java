package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.frontend.Library;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.ir.HostFunction;
import dev.stackyard.compiler.source.Problems;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The libraries and host functions that sources may call. Immutable, but for a cache. */
public final class Imports {
  private final List<Project> libraries;
  private final List<HostFunction> functions;
  private volatile @Nullable Cached latest;

  private record Cached(Set<String> inputs, Rules.OnError defaultOnError, Library library) {}

  private Imports(List<Project> libraries, List<HostFunction> functions) {
    this.libraries = libraries;
    this.functions = functions;
  }

  public static Imports none() {
    return new Imports(List.of(), List.of());
  }

  public Imports plus(Project library) {
    return new Imports(Stream.concat(libraries.stream(), Stream.of(library)).toList(), functions);
  }

  /** A function replaces any earlier one of its name. */
  public Imports plus(HostFunction function) {
    return new Imports(libraries, Stream.concat(functions.stream(), Stream.of(function)).toList());
  }

  public boolean isEmpty() {
    return libraries.isEmpty() && functions.isEmpty();
  }

  public boolean hasLibraries() {
    return !libraries.isEmpty();
  }

  /** Reads the libraries, unless the last call asked for the same reading of them. */
  public Library library(Set<String> inputs, Rules.OnError defaultOnError) {
    Cached cached = latest;
    if (cached == null
        || cached.defaultOnError != defaultOnError
        || !cached.inputs.equals(inputs)) {
      Problems problems = new Problems();
      Reading reading = new Reading(inputs, defaultOnError, problems);
      functions.forEach(reading.library()::add);
      reading.addLibraries(libraries);
      problems.throwIfErrors();
      cached = new Cached(inputs, defaultOnError, reading.library());
      latest = cached;
    }
    return cached.library;
  }
}
