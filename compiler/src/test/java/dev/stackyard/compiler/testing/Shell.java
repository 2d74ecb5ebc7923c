package dev.stackyard.compiler.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.cli.Main;
import dev.stackyard.compiler.cli.io.Environment;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs the command line in process, or {@code java} beside it, in a folder. */
public record Shell(Path folder) {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");

  public record Result(int status, String out, String err) {
    public List<String> lines() {
      return out.lines().toList();
    }

    /** Returns the output of a run that must have succeeded. */
    public String success() {
      assertThat(status).as(err).isZero();
      return out;
    }

    /** Returns the messages of a run that must have failed on the user's program or data. */
    public String failure() {
      assertThat(status).as(err).isEqualTo(1);
      assertThat(err).doesNotContain("internal error", "out of memory");
      return err;
    }
  }

  public Result stackyard(String... arguments) {
    return piped("", arguments);
  }

  public Result piped(String input, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    InputStream in = new ByteArrayInputStream(input.getBytes(UTF_8));
    int status = Main.run(new Environment(in, out, err, folder, Set.of(), Map.of()), arguments);
    return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** The arguments for {@code java} that run the command line. */
  public static List<String> stackyardInItsOwnJvm(String... arguments) {
    String classPath = System.getProperty("java.class.path");
    return Stream.concat(
            Stream.of("-XX:-UsePerfData", "-cp", classPath, Main.class.getName()),
            Stream.of(arguments))
        .toList();
  }

  public ProcessBuilder javaProcess(String... arguments) {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    return new ProcessBuilder(command).directory(folder.toFile());
  }

  public Result java(String... arguments) throws IOException, InterruptedException {
    Path err = Files.createTempFile(folder, "java", ".err");
    Process process = javaProcess(arguments).redirectError(err.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    Result result = new Result(process.waitFor(), out, Files.readString(err));
    Files.delete(err);
    return result;
  }

  /** Runs a line that starts with {@code stackyard} or {@code java}, with quotes as in a shell. */
  public Result line(String commandLine, String input) throws IOException, InterruptedException {
    List<String> words =
        WORD.matcher(commandLine)
            .results()
            .map(m -> m.group(m.group(1) != null ? 1 : m.group(2) != null ? 2 : 3))
            .toList();
    String[] arguments = words.subList(1, words.size()).toArray(String[]::new);
    assertThat(words.get(0)).isIn("stackyard", "java");
    return words.get(0).equals("java") ? java(arguments) : piped(input, arguments);
  }

  public Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  public String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  /** The path of a file in the project's {@code samples} folder. */
  public static String sample(String name) {
    return Path.of("../samples", name).toAbsolutePath().normalize().toString();
  }
}
