package dev.stackyard.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs whole processes from the project's root, with their files under {@code target}. */
final class Processes {
  static final Path FOLDER = Path.of("benchmarks/target/work");
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Processes() {}

  static String write(String name, String content) throws IOException {
    return Files.writeString(Files.createDirectories(FOLDER).resolve(name), content).toString();
  }

  /** Returns what the command prints. */
  static String run(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    requireSuccess(process);
    return output;
  }

  static void requireSuccess(Process process) throws InterruptedException {
    if (process.waitFor() != 0) {
      throw new IllegalStateException("a process ended with status " + process.exitValue());
    }
  }
}
