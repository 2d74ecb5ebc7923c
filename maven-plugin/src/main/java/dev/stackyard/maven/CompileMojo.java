package dev.stackyard.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Compiles each source into a class, in the package that its folder names. */
@Mojo(
    name = "compile",
    defaultPhase = LifecyclePhase.GENERATE_SOURCES,
    requiresDependencyResolution = ResolutionScope.COMPILE,
    threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven fills in the parameters.
public final class CompileMojo extends SourcesMojo {
  private static final String RUNTIME = "dev.stackyard:stackyard-runtime";

  /** Whether to add a Spark SQL function for each definition on doubles with one result. */
  @Parameter(property = "stackyard.spark", defaultValue = "false")
  boolean spark;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  MavenSession session;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  MojoExecution execution;

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    Path target = Path.of(project.getBuild().getDirectory());
    Path java = target.resolve("generated-sources/stackyard");

    Outputs outputs =
        new Outputs(
            java,
            Path.of(project.getBuild().getOutputDirectory()),
            target.resolve("maven-status/stackyard").resolve(execution.getExecutionId() + ".txt"),
            claims());
    try {
      if (new ModuleBuild(sources(spark)).update(outputs)) {
        project.addCompileSourceRoot(java.toString());
        checkRuntime();
        Requirements.checkRelease(
            Optional.ofNullable(compilerSetting("release"))
                .orElseGet(() -> compilerSetting("target")));
        checkModule();
      }
    } catch (IOException e) {
      throw new MojoExecutionException("cannot compile " + sourceDirectory + ": " + e, e);
    }
  }

  private void checkRuntime() {
    if (!project.getArtifactMap().containsKey(RUNTIME)) {
      getLog()
          .warn(
              "The classes need the dependency "
                  + RUNTIME
                  + ":"
                  + execution.getVersion()
                  + " to run");
    }
  }

  /** The executions of one Maven run share the project's plugin context. */
  @SuppressWarnings("unchecked")
  private Map<String, Path> claims() {
    return (Map<String, Path>)
        getPluginContext().computeIfAbsent("claims", key -> new HashMap<String, Path>());
  }

  /** The compiler plugin takes its configuration first, and then the property. */
  private @Nullable String compilerSetting(String name) {
    Xpp3Dom configuration =
        project.getGoalConfiguration(
            "org.apache.maven.plugins", "maven-compiler-plugin", "default-compile", "compile");
    Xpp3Dom setting = configuration == null ? null : configuration.getChild(name);
    String property = "maven.compiler." + name;
    String value =
        setting != null
            ? setting.getValue()
            : session
                .getUserProperties()
                .getProperty(property, project.getProperties().getProperty(property));
    return value == null || value.isBlank() ? null : value;
  }

  private void checkModule() throws IOException, MojoFailureException {
    for (String root : project.getCompileSourceRoots()) {
      Path declaration = Path.of(root, "module-info.java");
      if (Files.exists(declaration)) {
        Requirements.checkModule(
            new String(Files.readAllBytes(declaration), UTF_8),
            project.getArtifacts().stream()
                .map(Artifact::getFile)
                .filter(Objects::nonNull)
                .map(File::toPath)
                .toList());
      }
    }
  }
}
