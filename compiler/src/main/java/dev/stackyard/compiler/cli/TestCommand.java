package dev.stackyard.compiler.cli;

import dev.stackyard.compiler.examples.Examples;
import dev.stackyard.compiler.source.Problems;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Check the ##> examples in source files.",
    footer = "stackyard test finance.talc",
    sortOptions = false)
final class TestCommand extends Subcommand {
  @Mixin final SourceFiles files = new SourceFiles();

  @Override
  int execute() {
    Problems problems = new Problems();
    int count = Examples.check(files.project(this), problems);
    problems.throwIfErrors();
    reporter.report(problems.all());
    reporter.print(
        count == 0
            ? "no examples; write one as ##> name(1, 2) = 3\n"
            : count + (count == 1 ? " example" : " examples") + " passed\n");
    return 0;
  }
}
