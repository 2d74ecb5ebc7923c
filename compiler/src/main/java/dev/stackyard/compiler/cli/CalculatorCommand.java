package dev.stackyard.compiler.cli;

import dev.stackyard.compiler.cli.calculator.AosCalculator;
import dev.stackyard.compiler.cli.calculator.Calculator;
import dev.stackyard.compiler.cli.calculator.PolishCalculator;
import dev.stackyard.compiler.cli.calculator.RpnCalculator;
import dev.stackyard.compiler.cli.calculator.Setup;
import dev.stackyard.compiler.cli.calculator.TalcCalculator;
import dev.stackyard.compiler.cli.io.UsageError;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.Machine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Starts one of the calculators. */
abstract class CalculatorCommand extends Subcommand {
  @Parameters(paramLabel = "WORDS", description = "A first line.")
  List<String> words = new ArrayList<>();

  @Mixin final MachineOptions machineOptions = new MachineOptions();

  @Option(names = "--no-state", description = "Neither load nor save history or state.")
  boolean noState;

  /** The options that mean something only to some calculators. */
  static final Set<String> SPECIAL_OPTIONS =
      Set.of("--cards", "--on-error", "--trace", "--seed", "--stack-limit");

  abstract Calculator calculator(Setup setup);

  /** The special options that this calculator's help lists. It accepts the others too. */
  abstract Set<String> ownOptions();

  @Override
  final int execute() throws IOException {
    for (String word : words) {
      if (word.matches("--[a-z][-a-z]+(=.*)?")) {
        throw new UsageError("unknown option " + Span.quote(word));
      }
    }
    Project project = project(List.of());
    UnaryOperator<Machine> machines =
        machine -> machineOptions.configure(machine, project.inputs(), reporter);
    Setup setup =
        new Setup(
            environment,
            reporter,
            rules(),
            project,
            machines,
            timeout,
            noState ? Optional.empty() : environment.stateFolder());
    return calculator(setup).run(String.join(" ", words));
  }

  /** The limit is on each line, not on the session. */
  @Override
  final double timeout() {
    return Double.POSITIVE_INFINITY;
  }

  @Command(
      description = "The polish desk calculator.",
      footer = {"stackyard polish", "stackyard polish '3 4 * P'"},
      sortOptions = false)
  static final class Polish extends CalculatorCommand {
    @Override
    Calculator calculator(Setup setup) {
      return new PolishCalculator(setup);
    }

    @Override
    Set<String> ownOptions() {
      return Set.of("--cards", "--stack-limit");
    }
  }

  @Command(
      description = "The talc calculator.",
      footer = {"stackyard talc", "stackyard talc 'SQT(A^2 + B^2)'"},
      sortOptions = false)
  static final class Talc extends CalculatorCommand {
    @Override
    Calculator calculator(Setup setup) {
      return new TalcCalculator(setup);
    }

    @Override
    Set<String> ownOptions() {
      return Set.of("--on-error");
    }
  }

  @Command(
      description = "The rpn calculator, which keeps its state between runs.",
      footer = {"stackyard rpn", "stackyard rpn --no-state '5 6 + 4 * .'"},
      sortOptions = false)
  static final class Rpn extends CalculatorCommand {
    @Option(
        names = "--state",
        paramLabel = "FILE",
        description = "Keep the state here, not in RPNsaved.mem.")
    @Nullable String state;

    @Override
    Set<String> ownOptions() {
      return Set.of("--seed", "--stack-limit");
    }

    @Override
    Calculator calculator(Setup setup) {
      if (noState && state != null) {
        throw new UsageError("give either --state or --no-state");
      }
      return new RpnCalculator(
          setup, noState ? null : Objects.requireNonNullElse(state, "RPNsaved.mem"));
    }
  }

  @Command(
      description = "The aos pocket calculator.",
      footer = {"stackyard aos", "stackyard aos '3 x^2 + 4 x^2 = SQRT'"},
      sortOptions = false)
  static final class Aos extends CalculatorCommand {
    @Override
    Calculator calculator(Setup setup) {
      return new AosCalculator(setup);
    }

    @Override
    Set<String> ownOptions() {
      return Set.of("--trace");
    }
  }
}
