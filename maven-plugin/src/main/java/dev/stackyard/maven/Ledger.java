package dev.stackyard.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The record of what one execution has written.
 *
 * @param fingerprint of its inputs
 * @param sources the folder that it compiled
 * @param digests of the files, by their names
 */
record Ledger(String fingerprint, String sources, Map<String, String> digests) {
  /** Matches no input. */
  static final String UNFINISHED = "unfinished";

  private static final String SOURCES = "sources ";
  private static final Pattern FILE = Pattern.compile("(?:([0-9a-f]{64}) )?(.+)");

  /** Also reads a ledger that has only a fingerprint and names. */
  static Ledger read(Path file) throws IOException {
    List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
    String sources = "";
    Map<String, String> digests = new TreeMap<>();
    for (String line : lines.stream().skip(1).toList()) {
      Matcher entry = FILE.matcher(line);
      if (line.startsWith(SOURCES)) {
        sources = line.substring(SOURCES.length());
      } else if (entry.matches()) {
        digests.put(entry.group(2), Objects.toString(entry.group(1), ""));
      }
    }
    return new Ledger(lines.isEmpty() ? UNFINISHED : lines.get(0), sources, digests);
  }

  void write(Path file) throws IOException {
    List<String> lines = new ArrayList<>(List.of(fingerprint, SOURCES + sources));
    digests.forEach((name, digest) -> lines.add((digest + " " + name).strip()));
    Files.createDirectories(file.resolveSibling(""));
    Files.write(file, lines);
  }

  /** Gives up files that another execution now writes. */
  Ledger without(Set<String> names) {
    Map<String, String> rest = new TreeMap<>(digests);
    return rest.keySet().removeAll(names) ? new Ledger(UNFINISHED, sources, rest) : this;
  }
}
