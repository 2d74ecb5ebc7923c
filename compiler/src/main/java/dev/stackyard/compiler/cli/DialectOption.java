package dev.stackyard.compiler.cli;

import dev.stackyard.compiler.driver.Language;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names a dialect. */
final class DialectOption {
  @Option(
      names = {"-d", "--dialect"},
      paramLabel = "DIALECT",
      description = "One of ${COMPLETION-CANDIDATES}; else from the file's extension.")
  @Nullable Language language;
}
