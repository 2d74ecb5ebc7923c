package dev.stackyard.compiler.examples;

import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A comment line such as {@code ##> hyp(3, 4) = 5}.
 *
 * @param span all that follows the mark
 * @param arguments their texts
 * @param expected the text of the results, or null if the call must fail
 */
record ExampleLine(Span span, String name, List<String> arguments, @Nullable String expected) {
  private static final Pattern LINE = Pattern.compile("(?m)^ *+##> *+(.*)$");

  /** An example behind code, or one with a mark that is nearly right. */
  private static final Pattern MISPLACED =
      Pattern.compile("(?m)^(?: *+[^#\\s][^#\\n]*+(##>)| *+(#>|##++ ++>|###++>)) *+(.*)$");

  private static final String FAILS = " fails";

  /** The text behind each mark. */
  static List<Span> allIn(Source source) {
    return LINE.matcher(source.text())
        .results()
        .map(
            line ->
                source.span(line.start(1), line.start(1) + line.group(1).stripTrailing().length()))
        .toList();
  }

  static void warnOfIgnored(Source source, Problems problems) {
    for (Matcher line = MISPLACED.matcher(source.text()); line.find(); ) {
      ExampleLine example = parse(source.span(line.start(3), line.end(3)));
      int mark = line.group(1) != null ? 1 : 2;
      if (example != null && !example.name.contains(" ")) {
        problems.report(
            Kind.IGNORED_EXAMPLE,
            source.span(line.start(mark), line.end(mark)),
            "this example is not checked",
            "start a line of its own with ##>");
      }
    }
  }

  /** Returns null if the text is malformed. */
  static @Nullable ExampleLine parse(Span span) {
    String text = span.text().split("\\s#", 2)[0].strip();
    boolean fails = Names.key(text).endsWith(FAILS);
    // A polish name can hold an equals sign, and an expected value can be a comparison.
    int end =
        fails
            ? text.length() - FAILS.length()
            : Brackets.outside(text)
                .filter(
                    i -> i > 0 && (text.startsWith(")=", i - 1) || text.startsWith(" =", i - 1)))
                .findFirst()
                .orElse(text.lastIndexOf('='));
    if (end < 1 || end == text.length() - 1) {
      return null;
    }
    String call = text.substring(0, end).strip();
    String expected = fails ? null : text.substring(end + 1).strip();
    int open = call.indexOf('(', 1);
    if (open < 0) {
      return new ExampleLine(span, call, List.of(), expected);
    }
    return call.endsWith(")")
        ? new ExampleLine(
            span,
            call.substring(0, open).strip(),
            Brackets.splitAtCommas(call.substring(open + 1, call.length() - 1)),
            expected)
        : null;
  }
}
