package dev.stackyard.compiler.cli.io;

import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Span;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The world outside a command. Tests supply their own, to run commands in process.
 *
 * @param folder what relative file names start from
 * @param terminals the streams that are connected to one
 * @param variables those of the process's environment
 */
public record Environment(
    InputStream in,
    OutputStream out,
    OutputStream err,
    Path folder,
    Set<Channel> terminals,
    Map<String, String> variables) {

  /** In the order of their file descriptors. */
  public enum Channel {
    IN,
    OUT,
    ERR
  }

  public static Environment ofProcess() {
    Set<Channel> terminals = EnumSet.noneOf(Channel.class);
    int descriptor = 0;
    for (Channel channel : Channel.values()) {
      if (isTerminal(descriptor++)) {
        terminals.add(channel);
      }
    }

    return new Environment(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        Path.of(""),
        terminals,
        System.getenv());
  }

  public boolean colour(Channel channel) {
    return terminals.contains(channel) && variable("NO_COLOR").isEmpty() && !isDumb();
  }

  /** Whether the terminal knows no control sequences. */
  public boolean isDumb() {
    return variable("TERM").startsWith("dumb");
  }

  /** The platform's place for what a program remembers, unless the user has no home. */
  public Optional<Path> stateFolder() {
    boolean isMac = System.getProperty("os.name").startsWith("Mac");
    String usual =
        variable("HOME").isEmpty()
            ? ""
            : variable("HOME") + (isMac ? "/Library/Application Support" : "/.local/state");
    return Stream.of(variable("XDG_STATE_HOME"), variable("LOCALAPPDATA"), usual)
        .filter(name -> !name.isEmpty())
        .findFirst()
        .map(name -> resolve(name).resolve("stackyard"));
  }

  /**
   * Whether a word is the name of something in the folder, as what a shell makes of {@code *} is.
   */
  public boolean namesFile(String word) {
    try {
      return !word.matches("[.]*|.*[/\\\\].*") && Files.exists(folder.resolve(word));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private String variable(String name) {
    return variables.getOrDefault(name, "");
  }

  /** Whether a person is at both standard input and standard output. */
  public boolean isTerminal() {
    return terminals.contains(Channel.IN) && terminals.contains(Channel.OUT);
  }

  /** Only Linux can be asked about each stream. Elsewhere they are taken to go together. */
  private static boolean isTerminal(int descriptor) {
    try {
      String target = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return target.startsWith("/dev/pts/")
          || target.startsWith("/dev/tty")
          || target.equals("/dev/console");
    } catch (IOException e) {
      return hasConsole();
    }
  }

  /** Java 22 to 24 have a console even without a terminal, and a method to tell. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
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
