package dev.stackyard.maven;

import dev.stackyard.compiler.driver.CodeOptions;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.source.Failure;
import java.io.File;
import java.util.List;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** The parameters that say which sources there are, and how to read them. */
@SuppressWarnings("NullAway.Init") // Maven fills in the parameters.
abstract class SourcesMojo extends AbstractMojo {
  /** Where the sources are. */
  @Parameter(defaultValue = "${project.basedir}/src/main/stackyard")
  File sourceDirectory;

  /** Sources or Stackyard jars whose definitions every source can use. */
  @Parameter List<File> libraries = List.of();

  /** Whether to allow optimisations that change rounding. */
  @Parameter(property = "stackyard.fastMath", defaultValue = "false")
  boolean fastMath;

  /** What talc does about its numbered errors: stop, recover or ieee. */
  @Parameter(property = "stackyard.onError")
  String onError = "";

  /** Whether angles are in degrees. Libraries and imported files keep their own unit. */
  @Parameter(property = "stackyard.degrees", defaultValue = "false")
  boolean degrees;

  /** Whether warnings about sources fail the build. */
  @Parameter(property = "stackyard.strict", defaultValue = "false")
  boolean strict;

  /**
   * The seconds that one source may take to compile, and again to run its examples. 0 means no
   * limit.
   */
  @Parameter(property = "stackyard.timeout", defaultValue = "120")
  int timeout;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  MavenProject project;

  final ModuleSources sources(boolean spark) throws MojoFailureException {
    return new ModuleSources(
        project.getBasedir().toPath(),
        sourceDirectory.toPath(),
        options(spark),
        new Deadline(timeout),
        getLog());
  }

  final Options options(boolean spark) throws MojoFailureException {
    try {
      return new Options(
          libraries.stream().map(File::toPath).toList(),
          Options.rulesFor(onError).with(Rules.Flag.DEGREES, degrees),
          CodeOptions.DEFAULT.withFastMath(fastMath),
          spark,
          strict);
    } catch (Failure e) {
      throw new MojoFailureException(e.getMessage(), e);
    }
  }
}
