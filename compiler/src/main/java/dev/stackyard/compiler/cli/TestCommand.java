package dev.stackyard.compiler.cli;

import dev.stackyard.compiler.examples.Examples;
import dev.stackyard.compiler.source.Problems;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = "Check the ##> examples in source files.",
    footer = "stackyard test finance.talc",
    sortOptions = false)
final class TestCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Each sees the definitions of those before it.")
  List<String> files = new ArrayList<>();

  @Mixin final DialectOption dialect = new DialectOption();

  @Override
  int execute() {
    Problems problems = new Problems();
    int count =
        Examples.check(
            project(files.stream().map(file -> sourceFile(file, dialect.language)).toList()),
            problems);
    problems.throwIfErrors();
    reporter.report(problems.all());
    reporter.print(
        count == 0
            ? "no examples; write one as ##> name(1, 2) = 3\n"
            : count + (count == 1 ? " example" : " examples") + " passed\n");
    return 0;
  }
}
