package dev.stackyard.maven;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stackyard.compiler.driver.JarBuild;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.driver.ProjectFormat;
import dev.stackyard.compiler.examples.Examples;
import dev.stackyard.compiler.export.JavaNames;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Problems;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;

/**
 * One build of a module's sources. Each gives a class with its code, and a Java source that calls
 * that class, which is what javac, Javadoc and an IDE see.
 */
final class ModuleBuild {
  private static final String CODE = "$Code";

  private final ModuleSources sources;
  private final Map<String, byte[]> files = new TreeMap<>();

  /** By class name in lower case, since some file systems ignore case. */
  private final Map<String, Path> owners = new HashMap<>();

  ModuleBuild(ModuleSources sources) {
    this.sources = sources;
  }

  /**
   * Brings the outputs up to date, or leaves them as they are and fails. Returns whether there are
   * any.
   */
  boolean update(Outputs outputs) throws IOException, MojoFailureException {
    Map<Path, Project> projects = sources.read();
    try {
      String fingerprint =
          Fingerprint.of(
              Stream.concat(projects.keySet().stream(), sources.used().stream()).toList(),
              sources.options);
      if (!sources.hasErrors() && outputs.areFrom(fingerprint, sources.folder)) {
        sources.log.info("Nothing to compile");
      } else {
        sources.log.info("Compiling " + projects.size() + " Stackyard source(s)");
        projects.forEach((source, project) -> sources.attempt(() -> generate(source, project)));
        if (!sources.hasErrors()) {
          outputs.replace(fingerprint, sources.folder, files);
        }
      }
    } catch (Failure e) {
      sources.note(e);
    }
    sources.logWarnings();
    sources.throwIfErrors();
    return !projects.isEmpty();
  }

  private void generate(Path source, Project project) {
    String className = sources.className(source);
    claim(className, source);
    Problems problems = new Problems();
    JarBuild build = new JarBuild(project, problems);
    build
        .classes(className + CODE)
        .files()
        .forEach((name, file) -> files.put(name + ".class", file));
    if (sources.options.spark()) {
      claim(className + "Spark", source);
      build
          .sparkClasses(className, className + CODE)
          .forEach((name, file) -> files.put(name + ".class", file));
    }
    files.put(
        className.replace('.', '/') + ".java",
        build
            .javaSource(className)
            .delegatingTo(JavaNames.simpleName(className) + CODE)
            .getBytes(US_ASCII));
    files.put(ProjectFormat.entryFor(className), ProjectFormat.write(project));
    // Beside the Java source, so that it goes into the sources jar.
    files.put(
        sources.folder.relativize(source).toString().replace(File.separatorChar, '/'),
        project.files().get(0).source().text().getBytes(UTF_8));
    Examples.warnOfIgnored(project.files().get(0).source(), problems);
    sources.note(problems.all());
  }

  private void claim(String className, Path source) {
    Path rival = owners.putIfAbsent(className.toLowerCase(Locale.ROOT), source);
    if (rival != null) {
      throw new Failure(
          sources.name(source),
          "the class " + className + " is also made from " + sources.name(rival));
    }
  }
}
