package dev.stackyard.compiler.frontend;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** A built-in word, with its spellings and a line about it. */
public record Help(List<String> spellings, String text) {
  /** Takes the spellings as one string, with spaces between them. */
  public static Help of(String spellings, String text) {
    return new Help(List.of(spellings.split(" ", -1)), text);
  }

  public static List<String> allSpellings(List<Help> vocabulary) {
    List<String> spellings = new ArrayList<>();
    for (Help entry : vocabulary) {
      spellings.addAll(entry.spellings());
    }
    return spellings;
  }

  /** Enters a word into a table under each of its spellings. */
  public <W> void index(W word, Map<String, W> table) {
    for (String spelling : spellings) {
      table.put(Names.key(spelling), word);
    }
  }

  /** Lays entries out in two columns, without a final line end. */
  public static String table(List<Help> entries) {
    StringJoiner lines = new StringJoiner("\n");
    for (Help entry : entries) {
      String words = String.join(" ", entry.spellings);
      String gap = words.length() < 16 ? " ".repeat(16 - words.length()) : "\n" + " ".repeat(16);
      lines.add(words + gap + entry.text);
    }
    return lines.toString();
  }
}
