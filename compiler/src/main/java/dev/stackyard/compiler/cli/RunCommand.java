package dev.stackyard.compiler.cli;

import dev.stackyard.compiler.driver.Programs;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.runtime.Machine;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Compile a program in memory and run it.",
    footer = {"stackyard run savage.rpn", "stackyard run -d talc --set r=2 -e 'PI*r^2'"},
    sortOptions = false)
final class RunCommand extends Subcommand {
  @Mixin final SingleSource source = new SingleSource();
  @Mixin final MachineOptions machineOptions = new MachineOptions();

  @Override
  int execute() {
    Project project = source.project(this);
    Map<String, Double> inputs = new LinkedHashMap<>(project.inputs());
    inputs.putAll(inputs());
    Machine machine = machineOptions.configure(new Machine(), inputs, reporter);

    Problems problems = new Problems();
    Block program = Programs.read(project, true, problems);
    reporter.report(problems.all());
    Source first = project.files().get(0).source();
    Programs.compile(program, first, codeOptions().over(project.options())).accept(machine);
    return 0;
  }
}
