package dev.stackyard.maven;

import java.io.IOException;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Checks the examples in each source. */
@Mojo(name = "test", defaultPhase = LifecyclePhase.TEST, threadSafe = true)
public final class TestMojo extends SourcesMojo {
  /** Whether to leave the examples unchecked. */
  @Parameter(property = "skipTests", defaultValue = "false")
  boolean skipTests;

  /** The same, under the property that also skips compiling tests. */
  @Parameter(property = "maven.test.skip", defaultValue = "false")
  boolean skip;

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    if (skip || skipTests) {
      getLog().info("Examples are skipped");
      return;
    }
    try {
      build(false).test();
    } catch (IOException e) {
      throw new MojoExecutionException("cannot read " + sourceDirectory + ": " + e, e);
    }
  }
}
