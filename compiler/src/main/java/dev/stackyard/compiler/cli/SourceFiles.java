package dev.stackyard.compiler.cli;

import dev.stackyard.compiler.driver.Project;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The options that name several source files. */
final class SourceFiles {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Each sees the definitions of those before it.")
  List<String> names = new ArrayList<>();

  @Mixin final DialectOption dialect = new DialectOption();

  Project project(Subcommand command) {
    return command.project(
        names.stream().map(name -> command.sourceFile(name, dialect.language)).toList());
  }
}
