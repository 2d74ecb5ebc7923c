package dev.stackyard.compiler.cli;

import dev.stackyard.compiler.driver.Language;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The help that the command line gives. */
final class Usage {
  private static final String[] EXAMPLES = {
    "stackyard run -d talc -e 'SQT(3^2 + 4^2)'", "stackyard compile geometry.pol -o geometry.jar"
  };

  private Usage() {}

  /** A command declares only its examples, as its footer. */
  static String of(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    boolean isTopLevel = command.getParent() == null;
    String[] examples = isTopLevel ? EXAMPLES : spec.usageMessage().footer();
    if (spec.userObject() instanceof CalculatorCommand calculator) {
      hideOthersOptions(spec, calculator);
    }
    spec.usageMessage().footer(new String[0]);
    String options = command.getUsageMessage(CommandLine.Help.Ansi.OFF);
    return options
        + (isTopLevel
            ? "\n'stackyard help COMMAND' says more. A file's extension names its dialect:\n  "
                + extensions()
                + "\n"
            : "")
        + "\nExamples:\n"
        + Stream.of(examples).map(example -> "  " + example + "\n").collect(Collectors.joining());
  }

  private static String extensions() {
    return Stream.of(Language.values())
        .map(language -> language.extension() + " " + language)
        .collect(Collectors.joining(", "));
  }

  private static void hideOthersOptions(CommandSpec spec, CalculatorCommand calculator) {
    for (String name : CalculatorCommand.SPECIAL_OPTIONS) {
      if (!calculator.ownOptions().contains(name)) {
        spec.remove(spec.findOption(name));
      }
    }
  }
}
