package dev.stackyard.compiler.driver;
import java.util.Deque;
import java.util.ArrayDeque;
import java.util.HashMap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.talc.syntax.ImportLines;
import dev.stackyard.compiler.frontend.talc.syntax.Statement;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * Reads library files, and those that sources import. Each file is read once, after the files that
 * it imports.
 */
public final class Libraries {
  private final Rules rules;
  private final List<Project> projects = new ArrayList<>();

  /** What each file held when it was read, by its real path. */
  private final Map<Path, String> contents = new LinkedHashMap<>();

  /** The names of the files whose imports are being read, by their real paths. */
  private final Map<Path, String> importing = new LinkedHashMap<>();

  /** For each source, the files that it has reached, each with the path in its IMPORT that led there. */
private final Map<Source, Map<Path, Span>> reached = new HashMap<>();

private final Deque<Span> trail = new ArrayDeque<>();
private final BiFunction<String, Path, Source> reader;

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
    copy.contents.putAll(contents);
    return copy;
  }

  /** In the order in which they are to be compiled. */
  public List<Project> projects() {
    return List.copyOf(projects);
  }

  public Set<Path> files() {
    return Collections.unmodifiableSet(contents.keySet());
  }

  /** The files that a source has imported, directly or not, by their real paths. A direct import comes before those that it leads to. */
public Map<Path, Span> importsOf(Source source) { return reached.getOrDefault(source, Map.of()); }

/** Takes a jar, or a source whose extension names its dialect. */
  public Libraries add(String name, Path file) {
    if (Project.isJar(name)) {
      List<Project> recorded = ProjectFormat.ofJar(name, file);
      if (isNew(
          name,
          file,
          recorded.stream()
              .map(project -> new String(ProjectFormat.write(project), UTF_8))
              .collect(joining()))) {
        projects.addAll(recorded);
      }
    } else {
      Language language = languageOf(name, ".jar " + Language.extensions());
      Source source = reader.apply(name, file);
      if (isNew(name, file, source.text())) {
        add(withImportsOf(new Project.SourceFile(language, source, rules), file));
      }
    }
    return this;
  }

  /** Takes a text whose name's extension gives its dialect. It cannot import. */
  public Libraries add(Source source) {
    add(new Project.SourceFile(languageOf(source.name(), Language.extensions()), source, rules));
    return this;
  }

  private void add(Project.SourceFile file) {
    projects.add(new Project(List.of(file), List.of(), Map.of(), CodeOptions.DEFAULT, false));
  }

  /**
   * Adds what a source imports. Returns the source, with a note that this has been done. Throws a
   * {@link Rejection} if it cannot be.
   */
  public Project.SourceFile withImportsOf(Project.SourceFile file, Path path) {
    List<Statement.Import> imports =
        file.language() == Language.TALC && !file.rules().vintage()
            ? ImportLines.of(file.source())
            : List.of();
    if (imports.isEmpty()) {
      return file;
    }
    Path real = realPath(file.source().name(), path);
    importing.put(real, file.source().name());
    try {
      imports.forEach(line -> follow(line, real));
    } finally {
      importing.remove(real);
    }
    return new Project.SourceFile(
        file.language(), file.source(), file.rules().with(Rules.Flag.IMPORTS, true));
  }

  private void follow(Statement.Import line, Path importer) {
    Problems problems = new Problems(); trail.push(line.quoted()); try {
      Path file = importer.resolveSibling(line.path());
      String name = nameOf(line);
      Path real = realPath(name, file);
      reached.computeIfAbsent(trail.getLast().source(), none -> new LinkedHashMap<>()).put(real, trail.getLast());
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
      } else if (importing.size() > Names.MAX_NESTING) {
        problems.error(line.quoted(), Names.TOO_DEEP);
      } else if (Files.exists(real) && !Files.isRegularFile(real)) {
        problems.error(line.quoted(), Span.quote(line.path()) + " is not a file");
      } else if (!contents.containsKey(real)) {
        add(name, file);
      }
    } catch (Failure | InvalidPathException e) {
      problems.error(line.quoted(), String.valueOf(e.getMessage())); } finally { trail.pop(); }
    problems.throwIfErrors();
  }

  /** The name for messages, which starts where that of the importing file does. */
  private static String nameOf(Statement.Import line) {
    return Path.of(line.span().source().name())
        .resolveSibling(line.path())
        .normalize()
        .toString()
        .replace(File.separatorChar, '/');
  }

  private boolean isNew(String name, Path file, String content) {
    return !content.equals(contents.put(realPath(name, file), content));
  }

  /** A pipe has none, and neither has a file that is only in an editor so far. */
  private static Path realPath(String name, Path file) {
    try {
      return Files.isRegularFile(file) ? file.toRealPath() : file.toAbsolutePath().normalize();
    } catch (IOException e) {
      throw Failure.of("cannot read " + name, e);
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
