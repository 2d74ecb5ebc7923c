package dev.stackyard.compiler.cli.io;

import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Span;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * The world outside a command. Tests supply their own, to run commands in process.
 *
 * @param folder what relative file names start from
 * @param isTerminal whether a person is at standard input and output
 */
public record Environment(
    InputStream in,
    OutputStream out,
    OutputStream err,
    Path folder,
    boolean isTerminal,
    boolean colour) {

  public static Environment ofProcess() {
    boolean terminal = hasTerminal();
    String noColour = System.getenv("NO_COLOR");
    boolean colour =
        terminal
            && (noColour == null || noColour.isEmpty())
            && !"dumb".equals(System.getenv("TERM"))
            && !Files.isRegularFile(Path.of("/dev/stderr"));
    return new Environment(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        Path.of(""),
        terminal,
        colour);
  }

  /** Java 22 to 24 have a console even without a terminal, and a method to tell. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasTerminal() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  public Path resolve(String name) {
    try {
      return folder.resolve(name);
    } catch (InvalidPathException e) {
      throw new Failure("cannot use the file name " + Span.quote(name) + ": " + e.getReason());
    }
  }
}
