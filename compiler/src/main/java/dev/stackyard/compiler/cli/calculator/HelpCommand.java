package dev.stackyard.compiler.cli.calculator;

import dev.stackyard.compiler.frontend.FrontEnd;
import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** {@code help} and {@code help WORD}, from the tables that the compiler uses. */
final class HelpCommand {
  private static final Pattern FORM = Pattern.compile("(?i)\\s*help(?:\\s+(\\S+))?\\s*");

  private HelpCommand() {}

  static boolean matches(String line) {
    return FORM.matcher(line).matches();
  }

  static String answer(String line, FrontEnd frontEnd) {
    List<Help> entries = new ArrayList<>(frontEnd.vocabulary());
    frontEnd.names().visible().forEach(definition -> entries.add(describe(definition)));
    String word = FORM.matcher(line).results().findFirst().orElseThrow().group(1);
    if (word == null) {
      return Help.table(entries);
    }
    // S7, E-2 and $a! are described under S, E1 and $.
    List<String> forms =
        List.of(
            word,
            word.replaceFirst("(?i)(?<=^[SL])[0-9]+", ""),
            word.replaceFirst("(?i)^E[-+]?[0-9]+$", "E1"),
            word.replaceFirst("(?<=^\\$).*", ""));
    for (String form : forms) {
      List<Help> found =
          entries.stream()
              .filter(entry -> entry.spellings().stream().anyMatch(form::equalsIgnoreCase))
              .toList();
      if (!found.isEmpty()) {
        return Help.table(found);
      }
    }
    String hint = Spelling.hint(word, Help.allSpellings(entries));
    throw new Failure("there is no word " + Span.quote(word) + (hint.isEmpty() ? "" : "; " + hint));
  }

  private static Help describe(Definition definition) {
    Summary summary = definition.summary();
    String effect =
        summary.isFixed() ? "takes " + summary.takes() + ", leaves " + summary.leaves() : "";
    List<String> parts =
        new ArrayList<>(List.of("defined at " + definition.span().position(), effect));
    parts.add(String.join(" ", definition.documentation()));
    parts.removeIf(String::isEmpty);
    return Help.of(definition.name(), String.join("; ", parts));
  }
}
