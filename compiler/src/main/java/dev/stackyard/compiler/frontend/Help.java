package dev.stackyard.compiler.frontend;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;

/**
 * A built-in word, with its spellings, a line about it, and the heading that it is listed under.
 */
public record Help(List<String> spellings, String text, String group) {
  private static final int WIDTH = 79;
  private static final int INDENT = 16;

  /** Takes the spellings as one string, with spaces between them. */
  public static Help of(String spellings, String text) {
    return new Help(List.of(spellings.split(" ", -1)), text, "");
  }

  public Help under(String heading) {
    return new Help(spellings, text, heading);
  }

  /** The entries of some words that are adjacent in an enum. */
  public static <W extends Enum<W>> List<Help> group(
      String heading, W first, W last, Function<W, Help> entry) {
    return EnumSet.range(first, last).stream()
        .map(word -> entry.apply(word).under(heading))
        .toList();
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

  /** Lays entries out under their headings, without a final line end. */
  public static String page(List<Help> entries) {
    Map<String, List<Help>> groups = new LinkedHashMap<>();
    entries.forEach(
        entry -> groups.computeIfAbsent(entry.group, none -> new ArrayList<>()).add(entry));
    StringJoiner page = new StringJoiner("\n\n");
    groups.forEach((heading, members) -> page.add(heading + "\n" + table(members, "  ")));
    return page.toString();
  }

  /** Lays entries out in two columns, without a final line end. */
  public static String table(List<Help> entries, String margin) {
    StringJoiner lines = new StringJoiner("\n");
    String indent = margin + " ".repeat(INDENT);
    for (Help entry : entries) {
      String words = margin + wrap(String.join(" ", entry.spellings), margin);
      String gap =
          words.length() < indent.length() ? indent.substring(words.length()) : "\n" + indent;
      lines.add(words + gap + wrap(entry.text, indent));
    }
    return lines.toString();
  }

  /** Breaks a text between words. Each line but the first gets the indent. */
  private static String wrap(String text, String indent) {
    StringBuilder wrapped = new StringBuilder();
    int column = indent.length();
    for (String word : text.split(" ", -1)) {
      if (!wrapped.isEmpty()) {
        boolean fits = column + 1 + word.length() <= WIDTH;
        wrapped.append(fits ? " " : "\n" + indent);
        column = fits ? column + 1 : indent.length();
      }
      wrapped.append(word);
      column += word.length();
    }
    return wrapped.toString();
  }
}
