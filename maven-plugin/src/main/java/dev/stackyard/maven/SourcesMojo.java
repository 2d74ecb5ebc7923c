package dev.stackyard.maven;

import java.io.File;
import java.util.List;
import org.apache.maven.plugin.AbstractMojo;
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

  final ModuleBuild build(boolean spark) {
    Options options =
        new Options(
            libraries.stream().map(File::toPath).toList(), fastMath, onError, spark, strict);
    return new ModuleBuild(
        project.getBasedir().toPath(),
        sourceDirectory.toPath(),
        options,
        new Deadline(timeout),
        getLog());
  }
}
