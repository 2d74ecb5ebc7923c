package dev.stackyard.compiler.cli.calculator;

import dev.stackyard.compiler.cli.io.AtomicFile;
import dev.stackyard.compiler.cli.stored.SavedState;
import dev.stackyard.compiler.frontend.FrontEnd;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Rejection;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.Machine;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads and saves {@code RPNsaved.mem}. A file that cannot be understood is never overwritten. */
final class StateFile {
  private final Setup setup;
  private final SavedState state;

  /** Null if nothing is to be saved. */
  private @Nullable String name;

  StateFile(@Nullable String name, Setup setup) {
    this.name = name;
    this.setup = setup;
    this.state = load().orElseGet(() -> new SavedState(new Machine(), new ArrayList<>()));
  }

  Machine machine() {
    return state.machine();
  }

  /** A definition that needs a missing library or input is left out for now, but stays saved. */
  void define(FrontEnd frontEnd) {
    for (String definition : state.definitions()) {
      Runnable forget = frontEnd.checkpoint();
      try {
        Problems problems = new Problems();
        frontEnd.readMetered(new Source(String.valueOf(name), definition), problems);
        problems.throwIfErrors();
      } catch (Rejection e) {
        forget.run();
        setup
            .reporter()
            .warning(
                "the saved "
                    + Span.quote(definition)
                    + " is kept, but cannot be used now: "
                    + e.problems().get(0).message());
      }
    }
  }

  /** Notes the definitions in a line that has run. */
  void remember(List<String> line) {
    List<String> definition = new ArrayList<>();
    for (String word : line) {
      if (!definition.isEmpty() || word.equals(":")) {
        definition.add(word);
      }
      if (word.equals(";")) {
        state.definitions().add(String.join(" ", definition));
        dropReplaced(definition.get(1));
        definition.clear();
      }
    }
  }

  /** Forgets the definition that the newest replaces, unless one made since then calls it. */
  private void dropReplaced(String word) {
    List<String> definitions = state.definitions();
    String heading = ": " + word + " ";
    int old = definitions.size() - 2;
    while (old >= 0 && !definitions.get(old).regionMatches(true, 0, heading, 0, heading.length())) {
      old--;
    }
    boolean isCalled =
        old >= 0
            && definitions.subList(old + 1, definitions.size()).stream()
                .flatMap(text -> Stream.of(text.split(" ", -1)).skip(2))
                .anyMatch(word::equalsIgnoreCase);
    if (old >= 0 && !isCalled) {
      definitions.remove(old);
    }
  }

  void save() {
    // Something else may have written the file since it was loaded.
    var unused = load();
    if (name != null) {
      try {
        AtomicFile.write(name, setup.environment(), state.bytes());
      } catch (Failure e) {
        setup.reporter().warning(e.getMessage() + "; the state is not saved");
        name = null;
      }
    }
  }

  private Optional<SavedState> load() {
    try {
      if (name != null && Files.exists(setup.environment().resolve(name))) {
        return Optional.of(SavedState.read(name, setup.environment().resolve(name)));
      }
    } catch (Failure e) {
      setup
          .reporter()
          .warning(
              e.getMessage()
                  + ". It is kept as it is and nothing is saved; move it away to start afresh");
      name = null;
    }
    return Optional.empty();
  }
}
