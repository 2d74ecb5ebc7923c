package dev.stackyard.compiler.editor;

import dev.stackyard.compiler.driver.CodeOptions;
import dev.stackyard.compiler.driver.DeepStack;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Libraries;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.driver.ProjectReader;
import dev.stackyard.compiler.examples.Examples;
import dev.stackyard.compiler.examples.Outcome;
import dev.stackyard.compiler.export.Export;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.frontend.talc.TalcFrontEnd;
import dev.stackyard.compiler.frontend.talc.index.Index;
import dev.stackyard.compiler.metering.Quota;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Problem;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Rejection;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the front end finds in one text. It runs constants and examples under limits, and an
 * interrupt ends it.
 */
public final class Analysis {
  /** A few seconds' work at most. A build may allow more. */
  private static final CodeOptions LIMITED =
      CodeOptions.DEFAULT.withQuota(new Quota(20_000_000, 20_000_000));

  private final Source source;
  private final Problems problems = new Problems();

  /** The files of the sources that it has used, and the jar of each that came from one. */
  private final Map<Source, Path> files = new HashMap<>();

  private final Map<Path, Span> imports = new LinkedHashMap<>();
  private final Set<Path> used = new HashSet<>();
  private Project project;
  private @Nullable Index index;

  /**
   * What all texts are analysed with.
   *
   * @param libraries those that every text can use
   * @param reader reads a source by its name and path, perhaps from the editor
   */
  public record Setting(
      Rules rules,
      Map<String, Double> inputs,
      List<Path> libraries,
      BiFunction<String, Path, Source> reader) {
    public static final Setting PLAIN =
        new Setting(Rules.DEFAULT, Map.of(), List.of(), Source::read);
  }

  /** The path is null for a text that is in no file. */
  public static Analysis of(
      Language language, Source source, @Nullable Path path, Setting setting) {
    return DeepStack.runIf(
        true,
        () -> new Analysis(new Project.SourceFile(language, source, setting.rules), path, setting));
  }

  private Analysis(Project.SourceFile file, @Nullable Path path, Setting setting) {
    source = file.source();
    project = new Project(List.of(file), List.of(), setting.inputs, LIMITED, false);
    attempt(problems, () -> load(file, path, setting));
    attempt(
        problems,
        () -> {
          Unit unit =
              ProjectReader.exporting(project, problems)
                  .all(
                      project,
                      frontEnd ->
                          index = frontEnd instanceof TalcFrontEnd talc ? talc.startIndex() : null)
                  .get(0);
          Export.all(unit.definitions(), problems);
          Examples.warnOfIgnored(source, problems);
        });
  }

  private void load(Project.SourceFile file, @Nullable Path path, Setting setting) {
    Libraries libraries =
        new Libraries(
            setting.rules,
            (name, place) -> {
              Source read = setting.reader.apply(name, place);
              files.put(read, place);
              return read;
            });
    Project.SourceFile linked = file;
    try {
      setting.libraries.stream()
          .takeWhile(library -> !library.equals(path))
          .forEach(library -> libraries.add(library.toString(), library));
      if (path != null) {
        files.put(source, path);
        linked = libraries.withImportsOf(file, path, problems);
      }
    } finally {
      imports.putAll(libraries.importsOf(source));
      used.addAll(libraries.files());
      used.addAll(imports.keySet());
      used.addAll(setting.libraries);
      project = new Project(List.of(linked), libraries.projects(), setting.inputs, LIMITED, false);
    }
  }

  private void attempt(Problems into, Runnable stage) {
    try {
      try {
        stage.run();
      } catch (Rejection e) {
        e.problems().forEach(into::add);
      } catch (Failure e) {
        into.error(source.start(), String.valueOf(e.getMessage()));
      }
    } catch (Rejection tooMany) {
      // It holds as many as it can.
    }
  }

  public Source source() {
    return source;
  }

  /** Its own problems, and the errors of the files that it uses. */
  public List<Problem> problems() {
    return problems.all().stream()
        .filter(problem -> problem.isError() || problem.span().source() == source)
        .toList();
  }

  /** Returns none if the text has errors. */
  public List<Problem> failingExamples() {
    if (problems.hasErrors()) {
      return List.of();
    }
    List<Problem> failures = new ArrayList<>();
    Problems own = new Problems();
    attempt(
        own,
        () ->
            DeepStack.runIf(true, () -> Examples.run(project, name -> true, own)).stream()
                .map(Outcome::failure)
                .filter(Objects::nonNull)
                .forEach(failures::add));
    own.all().stream().filter(Problem::isError).forEach(failures::add);
    return failures;
  }

  /** Only talc has one. */
  public Optional<Index> index() {
    return Optional.ofNullable(index);
  }

  /** Empty for a source in a jar. */
  public Optional<Path> fileOf(Source other) {
    return Optional.ofNullable(files.get(other));
  }

  public boolean uses(Path file) {
    return used.contains(file);
  }

  /** The path in the IMPORT through which a source came, or else the start of the text. */
  public Span importOf(Source other) {
    return fileOf(other)
        .map(Libraries::realPath)
        .map(imports::get)
        .or(() -> imports.values().stream().findFirst())
        .orElse(source.start());
  }

  /** The file that an IMPORT at a place names. */
  public Optional<Path> importedAt(int offset) {
    return imports.entrySet().stream()
        .filter(entry -> entry.getValue().contains(source.span(offset, offset)))
        .map(Map.Entry::getKey)
        .findFirst();
  }
}
