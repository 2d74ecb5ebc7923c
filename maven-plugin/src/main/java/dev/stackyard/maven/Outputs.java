package dev.stackyard.maven;

import dev.stackyard.compiler.source.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The files that one execution makes. Other executions of the module share the folders, and keep
 * their ledgers beside this one's.
 *
 * @param java the folder for the Java sources, and for copies of the Stackyard sources
 * @param classes the module's folder of classes
 * @param claims for each file that the current Maven run has made, the folder it was made from
 */
record Outputs(Path java, Path classes, Path ledger, Map<String, Path> claims) {
  private static final String JAVA = ".java";

  /** Whether every file still has the content that was made from these inputs. */
  boolean areFrom(String fingerprint, Path sources) throws IOException {
    Ledger last = Ledger.read(ledger);
    if (!last.fingerprint().equals(fingerprint)) {
      return false;
    }
    for (Map.Entry<String, String> file : last.digests().entrySet()) {
      Path path = place(file.getKey());
      if (!Files.exists(path)
          || !Fingerprint.of(Files.readAllBytes(path)).equals(file.getValue())) {
        return false;
      }
    }
    for (Path other : otherLedgers()) {
      if (Ledger.read(other).sources().equals(sources.toString())) {
        return false;
      }
    }
    claim(last.digests().keySet(), sources);
    return true;
  }

  /** Takes the files by their names within the two folders. */
  void replace(String fingerprint, Path sources, Map<String, byte[]> files) throws IOException {
    claim(files.keySet(), sources);
    deleteFilesOf(Ledger.read(ledger));
    for (Path file : otherLedgers()) {
      Ledger other = Ledger.read(file);
      // The same folder may have been compiled under another id, as by mvn stackyard:compile.
      if (other.sources().equals(sources.toString())) {
        deleteFilesOf(other);
        Files.delete(file);
      } else {
        other.without(files.keySet()).write(file);
      }
    }
    Map<String, String> digests = new TreeMap<>();
    files.forEach((name, content) -> digests.put(name, Fingerprint.of(content)));
    // A build that is cut short must leave a ledger that names its files.
    new Ledger(Ledger.UNFINISHED, sources.toString(), digests).write(ledger);
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Files.createDirectories(place(file.getKey()).resolveSibling(""));
      Files.write(place(file.getKey()), file.getValue());
    }
    new Ledger(fingerprint, sources.toString(), digests).write(ledger);
  }

  private void claim(Set<String> names, Path sources) {
    for (String name : names) {
      Path rival = claims.putIfAbsent(name, sources);
      if (rival != null && !rival.equals(sources)) {
        throw new Failure(name + " is made from both " + rival + " and " + sources);
      }
    }
  }

  private void deleteFilesOf(Ledger old) throws IOException {
    for (String name : old.digests().keySet()) {
      Files.deleteIfExists(place(name));
      if (name.endsWith(JAVA)) {
        Files.deleteIfExists(
            classes.resolve(name.substring(0, name.length() - JAVA.length()) + ".class"));
      }
    }
  }

  private List<Path> otherLedgers() throws IOException {
    Path folder = ledger.resolveSibling("");
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> !file.equals(ledger)).toList();
    }
  }

  private Path place(String name) {
    return (name.endsWith(".class") || name.startsWith("META-INF/") ? classes : java).resolve(name);
  }
}
