package dev.stackyard.compiler.cli;

import dev.stackyard.compiler.backend.ModuleInfo;
import dev.stackyard.compiler.cli.io.AtomicFile;
import dev.stackyard.compiler.cli.io.UsageError;
import dev.stackyard.compiler.driver.JarBuild;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.export.JavaNames;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Compile sources into a jar.",
    footer = "stackyard compile finance.talc --class loans.Finance -o finance.jar",
    sortOptions = false)
final class CompileCommand extends Subcommand {
  @Mixin final SourceFiles files = new SourceFiles();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.jar",
      description = "The jar to write.")
  String output = "";

  @Option(
      names = "--class",
      paramLabel = "a.b.Name",
      description = "The public class; else named after the first file.")
  @Nullable String className;

  @Option(
      names = "--sources",
      paramLabel = "OUT-sources.jar",
      description = "Also write the methods as Java, for an IDE and Javadoc.")
  @Nullable String sources;

  @Option(names = "--thin", description = "Leave out the runtime, for builds that depend on it.")
  boolean thin;

  @Option(
      names = "--module",
      paramLabel = "a.b",
      description = "Write a thin jar that is a module of this name.")
  @Nullable String module;

  @Option(
      names = "--spark",
      description = "Add a Spark SQL function for each definition on doubles with one result.")
  boolean spark;

  @Override
  int execute() throws IOException {
    if (className != null && !JavaNames.classNameProblem(className).isEmpty()) {
      throw new UsageError(
          "invalid --class "
              + Span.quote(className)
              + ": "
              + JavaNames.classNameProblem(className));
    }
    checkModule();
    Project project = files.project(this);
    checkOutput("-o", output, files.names);
    if (sources != null) {
      checkOutput("--sources", sources, files.names);
      if (environment
          .resolve(sources)
          .toAbsolutePath()
          .normalize()
          .equals(environment.resolve(output).toAbsolutePath().normalize())) {
        throw new UsageError("--sources and -o need two different files");
      }
    }
    String name =
        className != null
            ? className
            : (module == null ? "" : module + ".")
                + JavaNames.classFor(project.files().get(0).source().fileName());

    Problems problems = new Problems();
    JarBuild build = new JarBuild(project, problems);
    Map<String, byte[]> extras =
        spark
            ? build.sparkClasses(name, name)
            : module != null ? ModuleInfo.generate(module, name) : Map.of();
    byte[] bytes = build.jar(name, thin || module != null, extras);
    reporter.report(problems.all());
    AtomicFile.write(output, environment, bytes);
    if (sources != null) {
      AtomicFile.write(sources, environment, build.sourcesJar(name));
    }
    return 0;
  }

  private void checkModule() {
    if (module == null) {
      return;
    }
    String problem = JavaNames.classNameProblem(module + ".Library");
    if (!problem.isEmpty()) {
      throw new UsageError("invalid --module " + Span.quote(module) + ": " + problem);
    } else if (className != null && !className.contains(".")) {
      throw new UsageError(
          "a module's class needs a package, as in --class " + module + "." + className);
    } else if (spark) {
      throw new UsageError("--module cannot go with --spark, since Spark's jars are not modules");
    }
  }
}
