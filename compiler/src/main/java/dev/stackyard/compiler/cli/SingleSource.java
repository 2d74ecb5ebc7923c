package dev.stackyard.compiler.cli;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.cli.io.UsageError;
import dev.stackyard.compiler.driver.Project;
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
    } else if (file != null && Project.isJar(file)) {
      return fromJar(file, command);
    } else if (file != null) {
      return command.project(List.of(command.sourceFile(file, dialect.language)));
    } else if (dialect.language == null) {
      throw new UsageError("-e needs -d to say which dialect the text is in");
    }
    Source source = new Source("<text>", requireNonNull(text));
    return command.project(
        List.of(new Project.SourceFile(dialect.language, source, command.rules())));
  }

  private static Project fromJar(String name, Subcommand command) {
    if (command.vintage
        || command.trace
        || command.onError != null
        || command.cards != null
        || !command.libraries.isEmpty()) {
      throw new UsageError(
          "a jar keeps the --vintage, --on-error, --trace, --cards and --lib that it was compiled with");
    }
    Project jar = Project.library(name, command.environment.resolve(name), command.rules());
    command.reporter.know(jar.sources());
    return jar;
  }
}
