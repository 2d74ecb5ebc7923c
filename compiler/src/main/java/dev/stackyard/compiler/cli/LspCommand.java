package dev.stackyard.compiler.cli;

import dev.stackyard.compiler.cli.lsp.Server;
import dev.stackyard.compiler.driver.Libraries;
import dev.stackyard.compiler.editor.Analysis;
import dev.stackyard.compiler.source.Source;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Serve an editor with the Language Server Protocol.",
    footer = "stackyard lsp --lib units.talc",
    sortOptions = false)
final class LspCommand extends Subcommand {
  /** Some clients always pass it. */
  @Option(names = "--stdio", hidden = true)
  boolean stdio;

  @Override
  int execute() {
    List<Path> files =
        libraries.stream().map(environment::resolve).map(Libraries::realPath).toList();
    return Server.serve(
        environment.in(),
        environment.out(),
        new Analysis.Setting(rules(), inputs(), files, Source::read));
  }
}
