package dev.stackyard.compiler.driver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.talc.syntax.ImportLines;
import dev.stackyard.compiler.frontend.talc.syntax.Statement;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Rejection;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/** Reads library files, and those that sources import. Each file is read once. */
public final class Libraries {
  /** So many levels fit on any stack, and into a jar's record. */
  private static final int MAX_DEPTH = 200;

  private final Rules rules;
  private final List<Project> projects = new ArrayList<>();

  /** What each file held when it was read, by its real path. */
  private final Map<Path, Loaded> loaded = new LinkedHashMap<>();

  /** The names of the files whose imports are being read, by their real paths. */
  private final Map<Path, String> importing = new LinkedHashMap<>();

  /**
   * For each source, the files that it has reached, each with the path in its IMPORT that led
   * there.
   */
  private final Map<Source, Map<Path, Span>> reached = new HashMap<>();

  private final Deque<Span> trail = new ArrayDeque<>();
  private final BiFunction<String, Path, Source> reader;

  private record Loaded(String content, List<Project> projects) {}

  /** Takes the rules of the sources that use the libraries. */
  public Libraries(Rules rules) {
    this(rules, Source::read);
  }

  /** The same, with a way to read a source by its name and its path. */
  public Libraries(Rules rules, BiFunction<String, Path, Source> reader) {
    this.rules = rules.forLibrary();
    this.reader = reader;
  }

  /** Returns an instance that goes on from this one, which stays as it is. */
  Libraries copy() {
    Libraries copy = new Libraries(rules, reader);
    copy.projects.addAll(projects);
    copy.loaded.putAll(loaded);
    return copy;
  }

  /** Those that have been added, without the ones that they import. */
  public List<Project> projects() {
    return List.copyOf(projects);
  }

  public Set<Path> files() {
    return Collections.unmodifiableSet(loaded.keySet());
  }

  /**
   * The files that a source has imported, directly or not, by their real paths. A direct import
   * comes before those that it leads to.
   */
  public Map<Path, Span> importsOf(Source source) {
    return reached.getOrDefault(source, Map.of());
  }

  /** Takes a jar, or a source whose extension names its dialect. */
  public Libraries add(String name, Path file) {
    for (Project library : load(name, file)) {
      if (projects.stream()
          .noneMatch(added -> added.files().get(0).source() == library.files().get(0).source())) {
        projects.add(library);
      }
    }
    return this;
  }

  /** An application may add a file again after it has changed. */
  private List<Project> load(String name, Path file) {
    Path real = realPath(file);
    Loaded known = loaded.get(real);
    Loaded now;
    if (Project.isJar(name)) {
      List<Project> recorded = ProjectFormat.ofJar(name, file);
      now =
          new Loaded(
              recorded.stream()
                  .map(project -> new String(ProjectFormat.write(project), UTF_8))
                  .collect(joining()),
              recorded);
    } else {
      Language language = languageOf(name, ".jar " + Language.extensions());
      Source source = reader.apply(name, file);
      now =
          new Loaded(
              source.text(),
              List.of(
                  library(withImportsOf(new Project.SourceFile(language, source, rules), file))));
    }
    if (known != null && known.content.equals(now.content)) {
      return known.projects;
    }
    loaded.put(real, now);
    return now.projects;
  }

  /** Takes a text whose name's extension gives its dialect. It cannot import. */
  public Libraries add(Source source) {
    projects.add(
        library(
            new Project.SourceFile(
                languageOf(source.name(), Language.extensions()), source, rules)));
    return this;
  }

  private static Project library(Project.SourceFile file) {
    return new Project(List.of(file), List.of(), Map.of(), CodeOptions.DEFAULT, false);
  }

  /** Returns a source with its imports. Throws a {@link Rejection} if they cannot be read. */
  public Project.SourceFile withImportsOf(Project.SourceFile file, Path path) {
    Problems problems = new Problems();
    Project.SourceFile linked = withImportsOf(file, path, problems);
    problems.throwIfErrors();
    return linked;
  }

  /** The same, but an import that cannot be read is reported, and counts as empty. */
  public Project.SourceFile withImportsOf(Project.SourceFile file, Path path, Problems problems) {
    List<Statement.Import> imports =
        file.language() == Language.TALC && !file.rules().vintage()
            ? ImportLines.of(file.source())
            : List.of();
    if (imports.isEmpty()) {
      return file;
    }
    Path real = realPath(path);
    importing.put(real, file.source().name());
    try {
      return new Project.SourceFile(
          file.language(),
          file.source(),
          file.rules(),
          imports.stream().flatMap(line -> follow(line, real, problems).stream()).toList());
    } finally {
      importing.remove(real);
    }
  }

  private List<Project> follow(Statement.Import line, Path importer, Problems problems) {
    List<Project> found =
        List.of(library(new Project.SourceFile(Language.TALC, new Source("", ""), rules)));
    trail.push(line.quoted());
    try {
      Path file = importer.resolveSibling(line.path());
      String name = nameOf(line);
      Path real = realPath(file);
      reached
          .computeIfAbsent(trail.getLast().source(), none -> new LinkedHashMap<>())
          .put(real, trail.getLast());
      if (importing.containsKey(real)) {
        String cycle =
            importing.entrySet().stream()
                .dropWhile(entry -> !entry.getKey().equals(real))
                .map(entry -> entry.getValue() + " imports ")
                .collect(joining());
        problems.error(
            line.quoted(),
            "the imports form a cycle: " + cycle + importing.get(real),
            "move what both need into a file of its own");
      } else if (importing.size() > MAX_DEPTH) {
        problems.error(line.quoted(), "imports nest deeper here than the limit of " + MAX_DEPTH);
      } else if (Files.exists(real) && !Files.isRegularFile(real)) {
        problems.error(line.quoted(), Span.quote(line.path()) + " is not a file");
      } else {
        found = loaded.containsKey(real) ? loaded.get(real).projects : load(name, file);
      }
    } catch (Failure | InvalidPathException e) {
      problems.error(line.quoted(), String.valueOf(e.getMessage()));
    } catch (Rejection e) {
      e.problems().forEach(problems::add);
    } finally {
      trail.pop();
    }
    return found;
  }

  /** The name for messages, which starts where that of the importing file does. */
  private static String nameOf(Statement.Import line) {
    return Path.of(line.span().source().name())
        .resolveSibling(line.path())
        .normalize()
        .toString()
        .replace(File.separatorChar, '/');
  }

  /**
   * One path for each file. A pipe, or a file that is only in an editor so far, has that of its
   * folder and its name.
   */
  public static Path realPath(Path file) {
    Path absolute = file.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException e) {
      Path folder = absolute.getParent();
      return folder == null
          ? absolute
          : realPath(folder).resolve(absolute.getFileName()).normalize();
    }
  }

  private static Language languageOf(String name, String extensions) {
    return Language.ofFile(name)
        .orElseThrow(
            () ->
                new Failure(
                    "cannot use "
                        + name
                        + " as a library: its name must end in one of "
                        + extensions));
  }
}
