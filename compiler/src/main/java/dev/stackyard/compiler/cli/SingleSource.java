package dev.stackyard.compiler.cli;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.cli.io.UsageError;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.driver.ProjectFormat;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that name one source: a file, standard input or a text. */
final class SingleSource {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A source, or - for standard input.")
  @Nullable String file;

  @Option(names = "-e", paramLabel = "TEXT", description = "The source itself.")
  @Nullable String text;

  @Mixin final DialectOption dialect = new DialectOption();

  Project project(Subcommand command) {
    if ((file == null) == (text == null)) {
      throw new UsageError("give either a FILE or -e TEXT");
    }
    return file != null
        ? ofFile(file, dialect.language, command)
        : ofText(new Source("<text>", requireNonNull(text)), dialect.language, command);
  }

  static Project ofFile(String file, @Nullable Language language, Subcommand command) {
    return Project.isJar(file)
        ? fromJar(file, command)
        : command.project(List.of(command.sourceFile(file, language)));
  }

  static Project ofText(Source source, @Nullable Language language, Subcommand command) {
    if (language == null) {
      throw new UsageError("-e needs -d to say which dialect the text is in");
    }
    return command.project(List.of(new Project.SourceFile(language, source, command.rules())));
  }

  private static Project fromJar(String name, Subcommand command) {
    if (!command.rules().equals(Rules.DEFAULT) || !command.libraries.isEmpty()) {
      throw new UsageError(
          "a jar keeps the --vintage, --on-error, --degrees, --trace, --cards and --lib that it was compiled with");
    }
    List<Project> projects = ProjectFormat.ofJar(name, command.environment.resolve(name));
    if (projects.size() > 1) {
      throw new Failure(
          name
              + " holds "
              + projects.size()
              + " libraries, not a single program; use it with --lib");
    }
    Project jar = projects.get(0);
    command.reporter.register(jar.sources());
    return jar;
  }
}
