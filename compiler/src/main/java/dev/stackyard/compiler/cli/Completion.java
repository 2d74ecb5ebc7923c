package dev.stackyard.compiler.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the completion script for bash and zsh. The build runs it, for the archive. */
public final class Completion {
  private Completion() {}

  public static void main(String[] arguments) throws IOException {
    String script = AutoComplete.bash("stackyard", Main.parser(Main.COMMANDS));
    Files.writeString(Path.of(arguments[0]), script);
  }
}
