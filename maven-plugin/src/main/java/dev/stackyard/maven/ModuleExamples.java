package dev.stackyard.maven;

import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.examples.Examples;
import dev.stackyard.compiler.examples.Outcome;
import dev.stackyard.compiler.source.Problems;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.surefire.api.testset.TestListResolver;

/**
 * Runs the examples of a module's sources. To Maven's options and reports, each source is a test
 * class.
 */
final class ModuleExamples {
  private final ModuleSources sources;
  private final TestListResolver chosen;
  private final Map<String, List<Outcome>> outcomes = new TreeMap<>();

  /** Takes a pattern as for Surefire's {@code -Dtest}, which is empty for all examples. */
  ModuleExamples(ModuleSources sources, String pattern) {
    this.sources = sources;
    this.chosen = new TestListResolver(pattern.isBlank() ? "**/*" : pattern);
  }

  /** Fails if a source has errors. Returns the messages of the examples that fail. */
  List<String> run(Path reports) throws IOException, MojoFailureException {
    sources
        .read()
        .forEach(
            (source, project) -> sources.attempt(() -> run(sources.className(source), project)));
    for (Map.Entry<String, List<Outcome>> suite : outcomes.entrySet()) {
      SurefireReport.write(reports, suite.getKey(), suite.getValue());
    }
    sources.throwIfErrors();
    List<Outcome> all = outcomes.values().stream().flatMap(List::stream).toList();
    List<String> failures =
        all.stream()
            .map(Outcome::failure)
            .filter(Objects::nonNull)
            .map(failure -> failure.render(false))
            .toList();
    sources.log.info(
        (all.size() - failures.size())
            + " Stackyard example(s) passed"
            + (failures.isEmpty() ? "" : ", and " + failures.size() + " failed"));
    return failures;
  }

  private void run(String className, Project project) {
    String file = className.replace('.', '/') + ".class";
    if (chosen.shouldRun(file, null)) {
      Problems problems = new Problems();
      List<Outcome> own = Examples.run(project, name -> chosen.shouldRun(file, name), problems);
      if (!own.isEmpty()) {
        outcomes.put(className, own);
      }
    }
  }
}
