package dev.stackyard.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The files that a build has made. The ledger has the fingerprint of its inputs, and then their
 * names.
 *
 * @param java the folder for the Java sources
 * @param classes the module's folder of classes
 */
record Outputs(Path java, Path classes, Path ledger) {
  private static final String JAVA = ".java";

  boolean areFrom(String fingerprint) throws IOException {
    List<String> lines = lines();
    return !lines.isEmpty()
        && lines.get(0).equals(fingerprint)
        && lines.stream().skip(1).map(this::place).allMatch(Files::exists);
  }

  /** Takes the files by their names within the two folders. */
  void replace(String fingerprint, Map<String, byte[]> files) throws IOException {
    for (String name : lines().stream().skip(1).toList()) {
      Files.deleteIfExists(place(name));
      if (name.endsWith(JAVA)) {
        Files.deleteIfExists(
            classes.resolve(name.substring(0, name.length() - JAVA.length()) + ".class"));
      }
    }
    // A build that is cut short must leave a ledger that names its files, and matches no input.
    writeLedger("unfinished", files);
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      write(place(file.getKey()), file.getValue());
    }
    writeLedger(fingerprint, files);
  }

  private Path place(String name) {
    return (name.endsWith(JAVA) ? java : classes).resolve(name);
  }

  private List<String> lines() throws IOException {
    return Files.exists(ledger) ? Files.readAllLines(ledger) : List.of();
  }

  private void writeLedger(String fingerprint, Map<String, byte[]> files) throws IOException {
    List<String> lines = new ArrayList<>(List.of(fingerprint));
    lines.addAll(files.keySet());
    write(ledger, String.join("\n", lines).getBytes(UTF_8));
  }

  private static void write(Path file, byte[] bytes) throws IOException {
    Files.createDirectories(file.resolveSibling(""));
    Files.write(file, bytes);
  }
}
