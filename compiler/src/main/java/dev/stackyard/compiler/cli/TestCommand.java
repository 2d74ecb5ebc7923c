package dev.stackyard.compiler.cli;

import dev.stackyard.compiler.examples.Examples;
import dev.stackyard.compiler.examples.Outcome;
import dev.stackyard.compiler.source.Problems;
import java.util.List;
import java.util.Objects;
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
    List<Outcome> outcomes = Examples.run(files.project(this), name -> true, problems);
    outcomes.stream().map(Outcome::failure).filter(Objects::nonNull).forEach(problems::add);
    int count = outcomes.size();
    problems.throwIfErrors();
    reporter.report(problems.all());
    reporter.print(
        count == 0
            ? "no examples; write one as ##> name(1, 2) = 3\n"
            : count + (count == 1 ? " example" : " examples") + " passed\n");
    return 0;
  }
}
