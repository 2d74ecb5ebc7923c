package dev.stackyard.compiler.cli.calculator;

import dev.stackyard.compiler.frontend.FrontEnd;
import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** {@code help} and {@code help WORD}, from the tables that the compiler uses. */
final class HelpCommand {
  private static final Pattern FORM = Pattern.compile("(?i)\\s*help(?:\\s+(\\S+))?\\s*");

  private HelpCommand() {}

  static boolean matches(String line) {
    return FORM.matcher(line).matches();
  }

  static String answer(String line, FrontEnd frontEnd, String example) {
    List<Help> entries = new ArrayList<>(frontEnd.vocabulary());
    frontEnd.names().visible().forEach(definition -> entries.add(describe(definition)));
    String word = FORM.matcher(line).results().findFirst().orElseThrow().group(1);
    if (word == null) {
      return example
          + "\n\n"
          + Help.page(entries)
          + "\n\nhelp WORD describes one word, or shows its definition.";
    }
    Names.Callee defined = frontEnd.names().find(word);
    if (defined != null) {
      Definition definition = defined.definition();
      return definition.documentation().stream()
              .map(text -> "## " + text + "\n")
              .collect(Collectors.joining())
          + definition.extent().text()
          + "\n"
          + whereAndWhat(definition);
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
        return Help.table(found, "");
      }
    }
    throw new Failure(
        Spelling.withHint(
            "there is no word " + Span.quote(word), word, Help.allSpellings(entries)));
  }

  private static Help describe(Definition definition) {
    String documentation = String.join(" ", definition.documentation());
    return Help.of(
            definition.name(), documentation.isEmpty() ? whereAndWhat(definition) : documentation)
        .under("Yours");
  }

  private static String whereAndWhat(Definition definition) {
    Summary summary = definition.summary();
    return "defined at "
        + definition.span().position()
        + (summary.isFixed() ? "; takes " + summary.takes() + ", leaves " + summary.leaves() : "");
  }
}
