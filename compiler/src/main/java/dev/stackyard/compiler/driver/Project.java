package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.source.Source;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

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

  /**
   * A source, and how to read it.
   *
   * @param imports the libraries that only it sees. A file that several import is one instance.
   */
  public record SourceFile(Language language, Source source, Rules rules, List<Project> imports) {
    public SourceFile(Language language, Source source, Rules rules) {
      this(language, source, rules, List.of());
    }
  }

  public static boolean isJar(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".jar");
  }

  /** Every source that an error could point into. */
  public List<Source> sources() {
    Set<Source> sources = new LinkedHashSet<>();
    addSources(sources);
    return List.copyOf(sources);
  }

  private void addSources(Set<Source> sources) {
    for (SourceFile file : files) {
      if (sources.add(file.source())) {
        Stream.ofNullable(file.rules().cards()).forEach(sources::add);
        file.imports().forEach(imported -> imported.addSources(sources));
      }
    }
    libraries.forEach(library -> library.addSources(sources));
  }
}
