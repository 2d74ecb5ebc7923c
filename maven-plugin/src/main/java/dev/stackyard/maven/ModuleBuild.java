package dev.stackyard.maven;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stackyard.compiler.driver.JarBuild;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.driver.ProjectFormat;
import dev.stackyard.compiler.examples.Examples;
import dev.stackyard.compiler.export.JavaNames;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Problem;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Rejection;
import dev.stackyard.compiler.source.Source;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;

/**
 * One build of a module's sources. Each gives a class with its code, and a Java source that calls
 * that class, which is what javac, Javadoc and an IDE see.
 */
final class ModuleBuild {
  private static final String CODE = "$Code";

  private final Path module;
  private final Path folder;
  private final Options options;
  private final Deadline deadline;
  private final Log log;
  private final Map<String, byte[]> files = new TreeMap<>();

  /** By class name in lower case, since some file systems ignore case. */
  private final Map<String, Path> owners = new HashMap<>();

  /** A library's problems recur with every source, but are reported once. */
  private final Set<String> errors = new LinkedHashSet<>();

  private final Set<String> warnings = new LinkedHashSet<>();

  ModuleBuild(Path module, Path folder, Options options, Deadline deadline, Log log) {
    this.deadline = deadline;
    this.module = module.toAbsolutePath().normalize();
    this.folder = folder.toAbsolutePath().normalize();
    this.options = options;
    this.log = log;
  }

  /**
   * Brings the outputs up to date, or leaves them as they are and fails. Returns whether there are
   * any.
   */
  boolean update(Outputs outputs) throws IOException, MojoFailureException {
    List<Path> sources = findSources();
    try {
      String fingerprint = Fingerprint.of(sources, options);
      if (outputs.areFrom(fingerprint, folder)) {
        log.info("Nothing to compile");
      } else {
        log.info("Compiling " + sources.size() + " Stackyard source(s)");
        sources.forEach(this::compile);
        if (errors.isEmpty()) {
          outputs.replace(fingerprint, folder, files);
        }
      }
    } catch (Failure e) {
      note(e);
    }
    warnings.forEach(log::warn);
    if (!errors.isEmpty()) {
      throw new MojoFailureException("the sources have errors:\n" + String.join("\n", errors));
    }
    return !sources.isEmpty();
  }

  /** Fails unless every example passes. Warnings are left to the compile goal. */
  void test() throws IOException, MojoFailureException {
    int count = 0;
    for (Path source : findSources()) {
      Problems problems = new Problems();
      try {
        count += deadline.run(() -> Examples.check(project(source), problems));
        note(problems.all());
      } catch (Rejection e) {
        note(problems.all());
        note(e);
      } catch (Failure e) {
        note(e);
      }
    }
    if (!errors.isEmpty()) {
      throw new MojoFailureException("examples fail:\n" + String.join("\n", errors));
    }
    log.info(count + " Stackyard example(s) passed");
  }

  private List<Path> findSources() throws IOException {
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
        } else if (!isHidden) {
          warnings.add(
              name(file)
                  + " is skipped: a source's name must end in one of "
                  + Language.extensions());
        }
      }
    }
    return sources;
  }

  private void compile(Path source) {
    try {
      String className = className(source);
      files.putAll(deadline.run(() -> generate(source, className)));
    } catch (Rejection e) {
      note(e);
    } catch (Failure e) {
      note(e);
    }
  }

  private Map<String, byte[]> generate(Path source, String className) {
    Problems problems = new Problems();
    Project project = project(source);
    JarBuild build = new JarBuild(project, problems);
    Map<String, byte[]> made = new HashMap<>();
    build
        .classes(className + CODE)
        .files()
        .forEach((name, file) -> made.put(name + ".class", file));
    if (options.spark()) {
      build.sparkClasses(className).forEach((name, file) -> made.put(name + ".class", file));
    }
    String target = className.substring(className.lastIndexOf('.') + 1) + CODE;
    made.put(
        className.replace('.', '/') + ".java",
        build.javaSource(className).delegatingTo(target).getBytes(US_ASCII));
    made.put(ProjectFormat.entryFor(className), ProjectFormat.write(project));
    // Beside the Java source, so that it goes into the sources jar.
    made.put(
        folder.relativize(source).toString().replace(File.separatorChar, '/'),
        project.files().get(0).source().text().getBytes(UTF_8));
    note(problems.all());
    return made;
  }

  /** A source that is itself among the libraries sees only those before it. */
  private Project project(Path source) {
    List<Project> libraries =
        options.libraries().stream()
            .map(library -> module.resolve(library).normalize())
            .distinct()
            .takeWhile(library -> !library.equals(source))
            .flatMap(library -> Project.libraries(name(library), library, options.rules()).stream())
            .toList();
    Project.SourceFile file =
        new Project.SourceFile(
            Language.ofFile(source.toString()).orElseThrow(),
            Source.read(name(source), source),
            options.rules());
    return new Project(List.of(file), libraries, Map.of(), options.fastMath(), false);
  }

  private String className(Path source) {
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
    for (String made :
        options.spark() ? List.of(className, className + "Spark") : List.of(className)) {
      Path rival = owners.putIfAbsent(made.toLowerCase(Locale.ROOT), source);
      if (rival != null) {
        throw new Failure(name(source), "the class " + made + " is also made from " + name(rival));
      }
    }
    return className;
  }

  /** The name goes into the class, which should be the same wherever it is built. */
  private String name(Path file) {
    boolean hasSameRoot = module.getRoot() != null && file.startsWith(module.getRoot());
    return (hasSameRoot ? module.relativize(file) : file)
        .toString()
        .replace(File.separatorChar, '/');
  }

  private void note(List<Problem> problems) {
    problems.forEach(
        problem ->
            (problem.isError() || (options.strict() && !problem.isNote()) ? errors : warnings)
                .add(problem.render(false)));
  }

  private void note(Rejection rejection) {
    note(rejection.problems());
    if (!deadline.explanation().isEmpty()) {
      errors.add(deadline.explanation());
    }
  }

  private void note(Failure failure) {
    errors.add(
        (failure.position().isEmpty() ? "" : failure.position() + ": ")
            + "error: "
            + failure.getMessage());
  }
}
