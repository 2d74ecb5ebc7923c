package dev.stackyard.compiler.cli;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.cli.io.Environment;
import dev.stackyard.compiler.cli.io.Reporter;
import dev.stackyard.compiler.cli.io.UsageError;
import dev.stackyard.compiler.cli.io.Worker;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Spelling;
import dev.stackyard.runtime.state.Output;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The {@code stackyard} command. */
public final class Main {
  static final List<String> COMMANDS =
      List.of(
          "run", "compile", "check", "test", "explain", "table", "plot", "bench", "lsp", "polish",
          "talc", "rpn", "aos");

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(Environment.ofProcess(), arguments));
  }

  /** Runs a command line, and returns its exit status. */
  public static int run(Environment environment, String... arguments) {
    Reporter reporter = new Reporter(environment);
    try {
      int status = dispatch(environment, reporter, arguments);
      reporter.flush();
      return status;
    } catch (ParameterException | UsageError e) {
      reporter.error(String.valueOf(e.getMessage()));
      boolean named = arguments.length > 0 && COMMANDS.contains(arguments[0]);
      reporter.say("See 'stackyard " + (named ? arguments[0] + " " : "") + "--help'.");
      return 2;
    } catch (UncheckedIOException e) {
      if (Output.isClosedPipe(e)) {
        return 0;
      }
      reporter.reportUserError(Failure.of("input or output failed", requireNonNull(e.getCause())));
      return 1;
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      if (!reporter.reportUserError(e)) {
        reporter.error("internal error, which is a bug in Stackyard: " + e);
      }
      return 1;
    }
  }

  private static int dispatch(Environment environment, Reporter reporter, String[] arguments) {
    String first = arguments.length == 0 ? "" : arguments[0];
    if (first.equals("help")) {
      boolean named = arguments.length > 1 && !arguments[1].equals("help");
      return dispatch(
          environment,
          reporter,
          named ? new String[] {arguments[1], "--help"} : new String[] {"--help"});
    } else if (!first.isEmpty() && !first.startsWith("-") && !COMMANDS.contains(first)) {
      throw new UsageError(
          Spelling.withHint("unknown command " + Span.quote(first), first, COMMANDS));
    }
    // Describing every command to picocli would take longer than most runs do.
    CommandLine parser = parser(COMMANDS.contains(first) ? List.of(first) : COMMANDS);
    ParseResult result = parser.parseArgs(arguments);
    ParseResult last = result.hasSubcommand() ? result.subcommand() : result;
    CommandLine chosen = last.commandSpec().commandLine();
    if (result.isVersionHelpRequested()) {
      String version = Main.class.getPackage().getImplementationVersion();
      reporter.print("stackyard " + Objects.requireNonNullElse(version, "(unpackaged)") + "\n");
      return 0;
    } else if (last.isUsageHelpRequested() || result.isUsageHelpRequested()) {
      reporter.print(Usage.of(chosen));
      return 0;
    } else if (!result.hasSubcommand()) {
      reporter.say(Usage.of(parser).stripTrailing());
      return 2;
    }
    Subcommand command = chosen.getCommand();
    command.attach(environment, reporter);
    return Worker.run(command::execute, command.timeout(), reporter::flush);
  }

  static CommandLine parser(List<String> commands) {
    CommandSpec root = CommandSpec.create().name("stackyard").mixinStandardHelpOptions(true);
    root.usageMessage().description("Compiles calculator languages to JVM bytecode.");
    CommandLine parser = new CommandLine(root);
    for (String name : commands) {
      CommandLine subcommand = new CommandLine(command(name));
      if (subcommand.getCommand() instanceof CalculatorCommand) {
        // A calculator's words may start with a minus sign.
        subcommand
            .setUnmatchedOptionsArePositionalParams(true)
            .setPosixClusteredShortOptionsAllowed(false);
      }
      parser.addSubcommand(name, subcommand);
    }
    return parser
        .registerConverter(double.class, new Converters.ToDouble())
        .registerConverter(long.class, new Converters.ToLong())
        .registerConverter(Long.class, new Converters.ToLong())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setAllowOptionsAsOptionParameters(true)
        .setAllowSubcommandsAsOptionParameters(true);
  }

  private static Subcommand command(String name) {
    return switch (name) {
      case "run" -> new RunCommand();
      case "compile" -> new CompileCommand();
      case "check" -> new CheckCommand();
      case "test" -> new TestCommand();
      case "explain" -> new ExplainCommand();
      case "table" -> new TableCommand();
      case "plot" -> new PlotCommand();
      case "bench" -> new BenchCommand();
      case "lsp" -> new LspCommand();
      case "polish" -> new CalculatorCommand.Polish();
      case "talc" -> new CalculatorCommand.Talc();
      case "rpn" -> new CalculatorCommand.Rpn();
      default -> new CalculatorCommand.Aos();
    };
  }
}
