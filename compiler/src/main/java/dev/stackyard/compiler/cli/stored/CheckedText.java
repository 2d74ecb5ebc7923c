package dev.stackyard.compiler.cli.stored;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stackyard.compiler.source.Encodings;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;

/**
 * The format that all stored files share: a line with its kind and version, its lines, and their
 * CRC-32.
 */
record CheckedText(String kind, int version) {
  /** The lines inside a file, and the version that it was written in. */
  record Content(int version, List<String> lines) {}

  byte[] wrap(List<String> lines) {
    List<String> all = new ArrayList<>(List.of(kind + " " + version));
    lines.forEach(line -> all.add(line.stripTrailing()));
    all.add(checksum(all));
    return (String.join("\n", all) + "\n").getBytes(UTF_8);
  }

  /**
   * Reads this version or an older one. Line ends, a byte-order mark and trailing spaces may have
   * been changed on the way.
   *
   * @throws IllegalArgumentException saying how the file is damaged
   * @throws Failure if it is of a newer version
   */
  Content unwrap(String name, byte[] bytes) {
    List<String> lines;
    try {
      lines =
          Encodings.decode(name, bytes).stripTrailing().lines().map(String::stripTrailing).toList();
    } catch (Failure e) {
      throw new IllegalArgumentException("it is not text", e);
    }
    String heading = lines.isEmpty() ? "" : lines.get(0);
    if (!heading.matches(kind + " [1-9][0-9]{0,8}")) {
      throw new IllegalArgumentException("it does not start with '" + kind + "' and a version");
    }
    int found = Integer.parseInt(heading.substring(kind.length() + 1));
    if (found > version) {
      throw new Failure(name + " was written by a newer Stackyard (format " + found + ")");
    }
    int last = lines.size() - 1;
    if (!lines.get(last).equals(checksum(lines.subList(0, last)))) {
      throw new IllegalArgumentException("its checksum is wrong or missing");
    }
    return new Content(found, lines.subList(1, last));
  }

  static boolean isOn(String value) {
    if (!value.equals("on") && !value.equals("off")) {
      throw new IllegalArgumentException(Span.quote(value) + " is neither on nor off");
    }
    return value.equals("on");
  }

  static String onOrOff(boolean value) {
    return value ? "on" : "off";
  }

  static byte[] read(String name, Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw Failure.of("cannot read " + name, e);
    }
  }

  private static String checksum(List<String> lines) {
    CRC32 crc = new CRC32();
    lines.forEach(line -> crc.update((line + "\n").getBytes(UTF_8)));
    return "checksum " + HexFormat.of().toHexDigits((int) crc.getValue());
  }
}
