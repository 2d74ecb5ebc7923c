package dev.stackyard.compiler.export;

import static java.util.stream.Collectors.joining;

import dev.stackyard.compiler.export.Documentation.Tag;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.EvaluationException;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes one Javadoc comment. Whatever an author has written, it passes doclint. */
final class Javadoc {
  private static final int MOST_EXAMPLES = 3;

  private final Documentation text;
  private final Map<String, String> members;
  private final List<String> lines = new ArrayList<>();
  private final List<String> tags = new ArrayList<>();

  /** The author's tags that have found no place yet. */
  private final List<Tag> unused;

  /** Takes a reference to each member of the class, by its names in lower case. */
  Javadoc(List<String> documentation, Map<String, String> members) {
    this.text = new Documentation(documentation);
    this.members = members;
    this.unused = new ArrayList<>(text.tags);
  }

  /** Adds the author's paragraphs, or else a summary. */
  Javadoc description(String otherwise) {
    if (text.paragraphs.isEmpty()) {
      return paragraph(List.of(otherwise));
    }
    text.paragraphs.forEach(this::paragraph);
    return this;
  }

  private Javadoc paragraph(List<String> paragraph) {
    for (int i = 0; i < paragraph.size(); i++) {
      lines.add((i == 0 && !lines.isEmpty() ? "<p>" : "") + asHtml(paragraph.get(i)));
    }
    return this;
  }

  /** Adds a line that is markup already. */
  Javadoc markup(String html) {
    lines.add(html);
    return this;
  }

  Javadoc parameter(String name, String otherwise) {
    tags.add(
        "@param "
            + name
            + " "
            + take(tag ->
                    tag.name().equals("param")
                        && isSpelling(tag.firstWord(), name)
                        && !tag.rest().isEmpty())
                .map(Tag::rest)
                .map(Javadoc::asHtml)
                .orElse(otherwise));
    return this;
  }

  private static boolean isSpelling(String word, String javaName) {
    return !word.isEmpty()
        && JavaNames.parameter(word.replaceFirst("(\\[])+$", "")).equals(javaName);
  }

  /** Takes the start of the tag that stands for the results. */
  Javadoc result(String tag, String otherwise) {
    tags.add(
        tag
            + " "
            + take(own -> own.name().equals("return") && !own.text().isEmpty())
                .map(Tag::text)
                .map(Javadoc::asHtml)
                .orElse(otherwise));
    return this;
  }

  Javadoc failures() {
    takeAll("throws").forEach(tag -> tags.add("@throws " + failure(tag)));
    return this;
  }

  Javadoc references() {
    takeAll("see").forEach(tag -> tags.add("@see " + reference(tag)));
    return this;
  }

  Javadoc deprecation() {
    take(tag -> tag.name().equals("deprecated"))
        .ifPresent(
            tag ->
                tags.add(
                    "@deprecated "
                        + (tag.text().isEmpty()
                            ? "Do not use it in new code."
                            : asHtml(tag.text()))));
    return this;
  }

  /** Drops the descriptions of names that another comment has. */
  Javadoc without(List<String> names) {
    unused.removeIf(
        tag ->
            tag.name().equals("param")
                && names.stream().anyMatch(name -> isSpelling(tag.firstWord(), name)));
    return this;
  }

  /** Adds as text the tags that fit nothing, and then some examples. */
  Javadoc remainder() {
    unused.forEach(tag -> paragraph(List.of("@" + tag.name() + " " + tag.text())));
    text.examples.stream()
        .limit(MOST_EXAMPLES)
        .forEach(example -> lines.add("<p>Example: <code>" + asHtml(example) + "</code>"));
    return this;
  }

  Javadoc source(Span extent) {
    lines.add("<pre>");
    extent
        .text()
        .lines()
        .filter(line -> !line.strip().startsWith("##"))
        .forEach(line -> lines.add(asHtml(line)));
    return markup("</pre>");
  }

  /** Returns the comment, and any annotation that has to follow it. */
  String write(String indent) {
    boolean isDeprecated = tags.stream().anyMatch(tag -> tag.startsWith("@deprecated"));
    return Stream.concat(lines.stream(), tags.stream())
            .map(line -> indent + " * " + line + "\n")
            .collect(joining("", "\n" + indent + "/**\n", indent + " */\n"))
        + (isDeprecated ? indent + "@java.lang.Deprecated\n" : "");
  }

  private Optional<Tag> take(Predicate<Tag> test) {
    Optional<Tag> found = unused.stream().filter(test).findFirst();
    found.ifPresent(unused::remove);
    return found;
  }

  private List<Tag> takeAll(String name) {
    List<Tag> found =
        unused.stream().filter(tag -> tag.name().equals(name) && !tag.text().isEmpty()).toList();
    unused.removeAll(found);
    return found;
  }

  /** A tag that names no exception is about the one that compiled code throws. */
  private static String failure(Tag tag) {
    String ours = EvaluationException.class.getName();
    Class<?> named =
        ours.endsWith("." + tag.firstWord()) || ours.equals(tag.firstWord())
            ? EvaluationException.class
            : classOfJdk(tag.firstWord());
    return named != null && RuntimeException.class.isAssignableFrom(named)
        ? named.getName() + " " + (tag.rest().isEmpty() ? "if it fails" : asHtml(tag.rest()))
        : ours + " " + asHtml(tag.text());
  }

  private String reference(Tag tag) {
    String target = tag.firstWord();
    String member =
        members.get(
            target.replaceFirst("^#", "").replaceFirst("\\(\\)$", "").toLowerCase(Locale.ROOT));
    if (target.matches(
        "https?://[\\w.-]++(?:[\\w\\-.~:/?!$&'()+,;=]|%\\p{XDigit}{2})*+(?:#[\\w\\-.:]*+)?")) {
      return "<a href=\""
          + asHtml(target)
          + "\">"
          + asHtml(tag.rest().isEmpty() ? target : tag.rest())
          + "</a>";
    } else if (member != null && (tag.rest().isEmpty() || target.startsWith("#"))) {
      return (member + " " + asHtml(tag.rest())).strip();
    }
    return isOfJdk(tag.text())
        ? (tag.text().startsWith("java.") ? "" : "java.lang.") + tag.text()
        : "\"" + asHtml(tag.text().replaceAll("^\"(.+)\"$", "$1")).replace("\"", "&quot;") + "\"";
  }

  /** Whether a text such as {@code Math#sqrt} names a class or a member of the JDK. */
  private static boolean isOfJdk(String text) {
    String[] parts = text.split("#", 2);
    Class<?> type = classOfJdk(parts[0]);
    return type != null
        && (parts.length == 1
            || Stream.<Member[]>of(type.getMethods(), type.getFields())
                .flatMap(Stream::of)
                .anyMatch(member -> member.getName().equals(parts[1])));
  }

  private static @Nullable Class<?> classOfJdk(String name) {
    Class<?> type =
        name.matches("(java\\.[a-z.]+)?[A-Z][a-zA-Z0-9]*")
            ? Class.forName(
                Object.class.getModule(), name.contains(".") ? name : "java.lang." + name)
            : null;
    return type != null && Modifier.isPublic(type.getModifiers()) ? type : null;
  }

  /** Nothing in the result is markup, a tag, an escape or the end of the comment. */
  private static String asHtml(String text) {
    StringBuilder html = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              if (Character.isISOControl(c)) {
                html.append(' ');
              } else if (c > '~' || "&<>@\\".indexOf(c) >= 0) {
                html.append("&#").append(c).append(';');
              } else {
                html.append((char) c);
              }
            });
    return html.toString().replace("*/", "*&#47;");
  }
}
