package dev.stackyard.maven;

import java.io.File;
import java.io.IOException;
import java.util.List;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Checks the examples in each source. */
@Mojo(name = "test", defaultPhase = LifecyclePhase.TEST, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven fills in the parameters.
public final class TestMojo extends SourcesMojo {
  /** Whether to leave the examples unchecked. */
  @Parameter(property = "skipTests", defaultValue = "false")
  boolean skipTests;

  /** The same, under the property that also skips compiling tests. */
  @Parameter(property = "maven.test.skip", defaultValue = "false")
  boolean skip;

  /** The same, for the examples alone. */
  @Parameter(property = "stackyard.skipExamples", defaultValue = "false")
  boolean skipExamples;

  /** Whether the build goes on when an example fails. */
  @Parameter(property = "maven.test.failure.ignore", defaultValue = "false")
  boolean testFailureIgnore;

  /** The classes and definitions whose examples are checked, as for Surefire. */
  @Parameter(property = "test")
  String test = "";

  /** Where the reports go. */
  @Parameter(defaultValue = "${project.build.directory}/surefire-reports")
  File reportsDirectory;

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    if (skip || skipTests || skipExamples) {
      getLog().info("Examples are skipped");
      return;
    }
    try {
      List<String> failures =
          new ModuleExamples(sources(false), test).run(reportsDirectory.toPath());
      if (!failures.isEmpty() && !testFailureIgnore) {
        throw new MojoFailureException("examples fail:\n" + String.join("\n", failures));
      }
      failures.forEach(getLog()::error);
    } catch (IOException e) {
      throw new MojoExecutionException("cannot read " + sourceDirectory + ": " + e, e);
    }
  }
}
