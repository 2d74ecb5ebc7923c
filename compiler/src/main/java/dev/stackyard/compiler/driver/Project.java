package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.source.Source;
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
    CodeOptions options,
    boolean isSealed) {

  /** A source, and how to read it. */
  public record SourceFile(Language language, Source source, Rules rules) {}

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
}
