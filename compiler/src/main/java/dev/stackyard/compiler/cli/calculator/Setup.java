package dev.stackyard.compiler.cli.calculator;

import dev.stackyard.compiler.cli.io.Environment;
import dev.stackyard.compiler.cli.io.Reporter;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.driver.ProjectReader;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.FrontEnd;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.SuppliedNames;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.runtime.Machine;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * What the command line gives a calculator.
 *
 * @param project its libraries and inputs; it has no files
 * @param machines gives a machine the command line's options
 * @param timeout the seconds that one line may take
 */
public record Setup(
    Environment environment,
    Reporter reporter,
    Rules rules,
    Project project,
    UnaryOperator<Machine> machines,
    double timeout,
    Optional<Path> historyFolder) {

  /** Opens a front end that sees the libraries. */
  FrontEnd open(Language language, Rules chosen) {
    Rules.OnError onError = Objects.requireNonNullElse(chosen.onError(), Rules.OnError.STOP);
    Problems problems = new Problems();
    Set<String> inputs = project.inputs().keySet();
    ProjectReader reading = new ProjectReader(SuppliedNames.of(inputs), onError, problems);
    reading.addLibraries(chosen.vintage() ? List.of() : project.libraries());
    problems.throwIfErrors();
    reporter.report(problems.all());
    return language.open(
        chosen.withDefault(onError),
        Context.of(Context.Purpose.SESSION, SuppliedNames.of(inputs), reading.library()));
  }
}
