package dev.stackyard.maven;

import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Libraries;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.export.JavaNames;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Problem;
import dev.stackyard.compiler.source.Rejection;
import dev.stackyard.compiler.source.Source;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;

/** Finds and reads a module's sources, and collects what is wrong with them. */
final class ModuleSources {
  final Path folder;
  final Options options;
  final Log log;
  private final Path module;
  private final Deadline deadline;
  private final Set<Path> used = new TreeSet<>();

  /** A library's problems recur with every source, but are reported once. */
  private final Set<String> errors = new LinkedHashSet<>();

  private final Set<String> warnings = new LinkedHashSet<>();

  ModuleSources(Path module, Path folder, Options options, Deadline deadline, Log log) {
    this.module = module.toAbsolutePath().normalize();
    this.folder = folder.toAbsolutePath().normalize();
    this.options = options;
    this.deadline = deadline;
    this.log = log;
  }

  /** Leaves out the sources that cannot be read. */
  Map<Path, Project> read() throws IOException {
    Map<Path, Project> projects = new LinkedHashMap<>();
    for (Path source : find()) {
      attempt(() -> projects.put(source, project(source)));
    }
    return projects;
  }

  /** The libraries and imported files that have been read. */
  Set<Path> used() {
    return used;
  }

  private List<Path> find() throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    List<Path> sources = new ArrayList<>();
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
        boolean isHidden =
            (File.separator + folder.relativize(file)).contains(File.separator + ".");
        if (!isHidden && Language.ofFile(file.toString()).isPresent()) {
          sources.add(file);
        } else if (!isHidden && !Project.isJar(file.toString())) {
          warnings.add(
              name(file)
                  + " is skipped: a source's name must end in one of "
                  + Language.extensions());
        }
      }
    }
    return sources;
  }

  /** A source that is itself among the libraries sees only those before it. */
  private Project project(Path source) {
    Libraries libraries = new Libraries(options.rules());
    options.libraries().stream()
        .map(library -> module.resolve(library).normalize())
        .takeWhile(library -> !library.equals(source))
        .forEach(library -> libraries.add(name(library), library));
    Project.SourceFile file =
        libraries.withImportsOf(
            new Project.SourceFile(
                Language.ofFile(source.toString()).orElseThrow(),
                Source.read(name(source), source),
                options.rules()),
            source);
    used.addAll(libraries.files());
    return new Project(List.of(file), libraries.projects(), Map.of(), options.code(), false);
  }

  String className(Path source) {
    Path relative = folder.relativize(source);
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < relative.getNameCount() - 1; i++) {
      name.append(relative.getName(i)).append('.');
    }
    String className =
        name + JavaNames.classFor(relative.getName(relative.getNameCount() - 1).toString());
    if (!JavaNames.classNameProblem(className).isEmpty()) {
      throw new Failure(
          name(source),
          "cannot make the class " + className + ": " + JavaNames.classNameProblem(className));
    }
    return className;
  }

  /** The name goes into the class, which should be the same wherever it is built. */
  String name(Path file) {
    boolean hasSameRoot = module.getRoot() != null && file.startsWith(module.getRoot());
    return (hasSameRoot ? module.relativize(file) : file)
        .toString()
        .replace(File.separatorChar, '/');
  }

  /** Does some work within the timeout, and notes any errors. */
  void attempt(Runnable work) {
    try {
      deadline.run(work);
    } catch (Rejection e) {
      note(e.problems());
      if (!deadline.explanation().isEmpty()) {
        errors.add(deadline.explanation());
      }
    } catch (Failure e) {
      note(e);
    }
  }

  void note(Failure failure) {
    errors.add(
        (failure.position().isEmpty() ? "" : failure.position() + ": ")
            + "error: "
            + failure.getMessage());
  }

  void note(List<Problem> problems) {
    problems.forEach(
        problem ->
            (problem.isError() || (options.strict() && !problem.isNote()) ? errors : warnings)
                .add(problem.render(false)));
  }

  boolean hasErrors() {
    return !errors.isEmpty();
  }

  void logWarnings() {
    warnings.forEach(log::warn);
  }

  void throwIfErrors() throws MojoFailureException {
    if (hasErrors()) {
      throw new MojoFailureException("the sources have errors:\n" + String.join("\n", errors));
    }
  }
}
