package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.jar.Jars;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Sources that are compiled together. Each sees the libraries, and the definitions of those before
 * it.
 *
 * @param inputs the values given for inputs, which also tell stack dialects what is an input's name
 * @param isSealed whether it comes from a jar, and so sees nothing but its own libraries and inputs
 */
public record Project(
    List<SourceFile> files,
    List<Project> libraries,
    Map<String, Double> inputs,
    boolean fastMath,
    boolean isSealed) {

  /** A source, and how to read it. */
  public record SourceFile(Language language, Source source, Rules rules) {}

  /**
   * Takes the one or more libraries of a jar, or else a source whose extension names its dialect.
   */
  public static List<Project> libraries(String name, Path file, Rules rules) {
    if (isJar(name)) {
      return Jars.readEntries(name, file, ProjectFormat.ENTRY).stream()
          .map(entry -> ProjectFormat.read(name, entry))
          .toList();
    }
    return library(
        languageOf(name, ".jar " + Language.extensions()), Source.read(name, file), rules);
  }

  /** Takes a source whose name's extension gives its dialect. */
  public static List<Project> libraries(Source source) {
    return library(languageOf(source.name(), Language.extensions()), source, Rules.DEFAULT);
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

  private static List<Project> library(Language language, Source source, Rules rules) {
    SourceFile file = new SourceFile(language, source, rules.forLibrary());
    return List.of(new Project(List.of(file), List.of(), Map.of(), false, false));
  }

  public static boolean isJar(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".jar");
  }

  /** Every source that an error could point into. */
  public List<Source> sources() {
    List<Source> sources = new ArrayList<>();
    for (SourceFile file : files) {
      sources.add(file.source());
      if (file.rules().cards() != null) {
        sources.add(file.rules().cards());
      }
    }
    for (Project library : libraries) {
      sources.addAll(library.sources());
    }
    return sources;
  }

  public CodeOptions codeOptions() {
    return CodeOptions.DEFAULT.withFastMath(fastMath);
  }
}
