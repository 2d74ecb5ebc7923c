package dev.stackyard.compiler.cli;

import dev.stackyard.compiler.backend.Disassembler;
import dev.stackyard.compiler.driver.JarBuild;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.export.JavaNames;
import dev.stackyard.compiler.ir.value.Printer;
import dev.stackyard.compiler.source.Problems;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Print the optimised IR, or the generated classes.",
    footer = "stackyard explain -d talc -e 'F(x) = x^2 + 1'",
    sortOptions = false)
final class ExplainCommand extends Subcommand {
  @Mixin final SingleSource source = new SingleSource();

  @Option(names = "--bytecode", description = "Print the classes that a jar would hold.")
  boolean bytecode;

  @Override
  int execute() {
    Project project = source.project(this);
    Problems problems = new Problems();
    JarBuild build = new JarBuild(project, problems);
    reporter.report(problems.all());
    if (bytecode) {
      String name = JavaNames.classFor(project.files().get(0).source().fileName());
      reporter.print(Disassembler.print(build.classes(name)));
    } else {
      reporter.print(
          build.routines().toList().stream().map(Printer::print).collect(Collectors.joining("\n")));
    }
    return 0;
  }
}
