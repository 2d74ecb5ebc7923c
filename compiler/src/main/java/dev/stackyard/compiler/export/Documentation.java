package dev.stackyard.compiler.export;

import dev.stackyard.compiler.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The {@code ##} lines of a definition, a constant or a file, sorted into their parts. All of it is
 * plain text.
 */
final class Documentation {
  private static final Pattern TAG =
      Pattern.compile("@(param|return|throws|deprecated|see)(?: +(.*))?");

  /**
   * Blank lines and {@code #} comments, and then a block that stands apart from the first
   * definition.
   */
  private static final Pattern OPENING =
      Pattern.compile(
          "(?i)(?: *+(?:#(?!#).*+)?+\\n)*+((?: *+##.*+(?:\\n|\\z))++) *+(?:\\n|\\z|#(?! *allow:)|import *\")");

  final List<List<String>> paragraphs = new ArrayList<>();
  final List<String> examples = new ArrayList<>();
  final List<Tag> tags = new ArrayList<>();

  /** Its text goes on to the next blank line, example or tag. */
  record Tag(String name, String text) {
    String firstWord() {
      return text.split(" ", 2)[0];
    }

    String rest() {
      return text.substring(firstWord().length()).strip();
    }
  }

  Documentation(List<String> lines) {
    List<String> paragraph = null;
    boolean isInTag = false;
    for (String line : lines) {
      Matcher tag = TAG.matcher(line);
      if (line.isEmpty() || line.startsWith(">")) {
        examples.addAll(line.isEmpty() ? List.of() : List.of(line.substring(1).strip()));
        paragraph = null;
        isInTag = false;
      } else if (tag.matches()) {
        tags.add(new Tag(tag.group(1), Objects.toString(tag.group(2), "")));
        isInTag = true;
      } else if (isInTag) {
        Tag last = tags.remove(tags.size() - 1);
        tags.add(new Tag(last.name, (last.text + " " + line).strip()));
      } else {
        if (paragraph == null) {
          paragraph = new ArrayList<>();
          paragraphs.add(paragraph);
        }
        paragraph.add(line);
      }
    }
  }

  /** The lines of the block that opens a file, if it has one. */
  static List<String> ofFile(Source source) {
    Matcher opening = OPENING.matcher(source.text());
    return opening.lookingAt()
        ? opening.group(1).lines().map(line -> line.strip().substring(2).strip()).toList()
        : List.of();
  }

  boolean isDeprecated() {
    return tags.stream().anyMatch(tag -> tag.name.equals("deprecated"));
  }
}
