package dev.stackyard.compiler.cli;

import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.driver.ProjectFormat;
import dev.stackyard.compiler.driver.ProjectReader;
import dev.stackyard.compiler.examples.Examples;
import dev.stackyard.compiler.export.Export;
import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.source.Problems;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Report errors and warnings, and list each definition.",
    footer = "stackyard check finance.talc",
    sortOptions = false)
final class CheckCommand extends Subcommand {
  @Mixin final SourceFiles files = new SourceFiles();

  @Override
  int execute() {
    Problems problems = new Problems();
    List<Unit> units = new ArrayList<>();
    List<Project.SourceFile> sources = new ArrayList<>();
    for (String file : files.names) {
      if (Project.isJar(file)) {
        ProjectFormat.ofJar(file, environment.resolve(file))
            .forEach(jar -> units.addAll(ProjectReader.forExport(jar, problems)));
      } else {
        sources.add(sourceFile(file, files.dialect.language));
      }
    }
    units.addAll(ProjectReader.forExport(project(sources), problems));
    sources.forEach(file -> Examples.warnOfIgnored(file.source(), problems));
    // The files need not be meant for one jar, so names may recur from one to the next.
    List<Export> exports = new ArrayList<>();
    units.forEach(unit -> exports.addAll(Export.all(unit.definitions(), problems)));
    problems.throwIfErrors();
    reporter.report(problems.all());
    exports.forEach(export -> reporter.print(export.describe() + "\n"));
    return 0;
  }
}
