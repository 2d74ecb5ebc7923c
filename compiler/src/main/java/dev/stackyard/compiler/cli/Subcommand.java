package dev.stackyard.compiler.cli;

import dev.stackyard.compiler.cli.io.Environment;
import dev.stackyard.compiler.cli.io.Reporter;
import dev.stackyard.compiler.cli.io.UsageError;
import dev.stackyard.compiler.cli.stored.Tape;
import dev.stackyard.compiler.driver.CodeOptions;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Libraries;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The base of every command: the options for reading sources, and the reporter. */
@SuppressWarnings("NullAway.Init") // Main attaches the environment before it executes a command.
abstract class Subcommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Give an input its value.")
  List<String> settings = new ArrayList<>();

  @Option(
      names = "--lib",
      paramLabel = "FILE",
      description = "Use the definitions of a source or a Stackyard jar.")
  List<String> libraries = new ArrayList<>();

  @Option(names = "--vintage", description = "Bring back the original limits and quirks.")
  boolean vintage;

  @Option(
      names = "--on-error",
      paramLabel = "stop|recover|ieee",
      description = "What talc does about its numbered errors.")
  Rules.@Nullable OnError onError;

  @Option(
      names = "--degrees",
      description = "Take angles in degrees. Libraries keep their own unit.")
  boolean degrees;

  @Option(names = "--strict", description = "Make warnings about sources errors.")
  boolean strict;

  @Option(names = "--fast-math", description = "Allow optimisations that change rounding.")
  boolean fastMath;

  @Option(names = "--trace", description = "Print the result of each aos operator.")
  boolean trace;

  @Option(names = "--cards", paramLabel = "FILE", description = "The deck that CARDS ; reads.")
  @Nullable String cards;

  @Option(names = "--timeout", paramLabel = "SECONDS", description = "Stop after this long.")
  double timeout = Double.POSITIVE_INFINITY;

  Environment environment;
  Reporter reporter;

  /** Where the sources that come from files are. Only they can import. */
  private final Map<Source, Path> paths = new HashMap<>();

  private final Set<Path> libraryFiles = new HashSet<>();

  final void attach(Environment newEnvironment, Reporter newReporter) {
    environment = newEnvironment;
    reporter = newReporter;
    reporter.setStrict(strict);
    if (!(timeout > 0)) {
      throw new UsageError("--timeout must be more than 0 seconds");
    } else if (vintage && !libraries.isEmpty()) {
      throw new UsageError("--vintage switches libraries off, so it cannot go with --lib");
    }
  }

  /** Returns the exit status. */
  abstract int execute() throws IOException;

  /** The seconds that the command as a whole may take. */
  double timeout() {
    return timeout;
  }

  final Rules rules() {
    return Rules.DEFAULT
        .with(Rules.Flag.VINTAGE, vintage)
        .withOnError(onError)
        .with(Rules.Flag.TRACE, trace)
        .with(Rules.Flag.DEGREES, degrees)
        .withCards(cards == null ? null : read(cards));
  }

  final CodeOptions codeOptions() {
    return CodeOptions.DEFAULT.withFastMath(fastMath);
  }

  final Map<String, Double> inputs() {
    Map<String, Double> inputs = new LinkedHashMap<>();
    for (String text : settings) {
      Setting setting = Setting.parse("--set", text);
      inputs.put(setting.name(), setting.value());
    }
    return inputs;
  }

  /** Gathers sources with the libraries and inputs of the command line. */
  final Project project(List<Project.SourceFile> files) {
    Libraries loaded = new Libraries(rules());
    libraries.forEach(name -> loaded.add(name, environment.resolve(name)));
    List<Project.SourceFile> sources =
        files.stream()
            .map(
                file ->
                    paths.containsKey(file.source())
                        ? loaded.withImportsOf(file, paths.get(file.source()))
                        : file)
            .toList();
    libraryFiles.addAll(loaded.files());
    Project project = new Project(sources, loaded.projects(), inputs(), codeOptions(), false);
    reporter.register(project.sources());
    return project;
  }

  /** Reads a file, or standard input if its name is a dash. */
  final Project.SourceFile sourceFile(String name, @Nullable Language dialect) {
    if (name.toLowerCase(Locale.ROOT).endsWith(Tape.EXTENSION)) {
      return Tape.read(name, environment.resolve(name)).asSource(name, rules(), reporter::warning);
    }
    Optional<Language> language = dialect != null ? Optional.of(dialect) : Language.ofFile(name);
    if (language.isEmpty()) {
      throw new UsageError(
          "cannot tell the dialect of "
              + (name.equals("-") ? "standard input" : name)
              + "; give it with -d, or use one of the extensions "
              + Language.extensions());
    }
    Source source = read(name);
    if (!name.equals("-")) {
      paths.put(source, environment.resolve(name));
    }
    return new Project.SourceFile(language.get(), source, rules());
  }

  /** Refuses, before any long work, a file that cannot be written or that the command reads. */
  final void checkOutput(String option, String output, List<String> read) throws IOException {
    Path target = environment.resolve(output).toAbsolutePath();
    if (target.getParent() != null && !Files.isDirectory(target.getParent())) {
      throw new Failure("cannot write " + output + ": its folder does not exist");
    }
    for (String name :
        Stream.of(
                read.stream(),
                libraries.stream(),
                libraryFiles.stream().map(Path::toString),
                Stream.ofNullable(cards))
            .flatMap(names -> names)
            .toList()) {
      Path source = environment.resolve(name);
      if (Files.exists(target) && Files.exists(source) && Files.isSameFile(target, source)) {
        throw new UsageError(option + " " + output + " would overwrite one of the inputs");
      }
    }
  }

  private Source read(String name) {
    try {
      return name.equals("-")
          ? Source.read("<stdin>", environment.in())
          : Source.read(name, environment.resolve(name));
    } catch (IOException e) {
      throw Failure.of("cannot read standard input", e);
    }
  }
}
