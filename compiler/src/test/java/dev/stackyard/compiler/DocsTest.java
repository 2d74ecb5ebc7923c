package dev.stackyard.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.ExtraFunction;
import dev.stackyard.compiler.frontend.FrontEnd;
import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.SharedFunction;
import dev.stackyard.compiler.frontend.talc.index.BuiltIns;
import dev.stackyard.compiler.frontend.talc.index.Entity;
import dev.stackyard.compiler.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs every {@code console} block of the README and the docs. Each page has one folder, and {@code
 * $ cat FILE} creates the file that it shows. A command's output is followed by its messages.
 */
class DocsTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern BLOCK = Pattern.compile("(?s)```console\n(.*?)```");

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
          Stream.of(ROOT.resolve("README.md")),
          docs.filter(Files::isRegularFile).sorted().toList().stream());
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesPrintWhatTheyShow(Path page, @TempDir Path folder) throws Exception {
    Shell shell = new Shell(folder);
    for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
      for (String step : block.group(1).substring(2).split("(?m)^\\$ ", -1)) {
        String command = step.substring(0, step.indexOf('\n'));
        String shown = step.substring(command.length() + 1);
        if (command.startsWith("cat ")) {
          shell.write(command.substring(4), shown);
          continue;
        }
        int input = command.endsWith(" <<END") ? shown.indexOf("END\n") : -4;
        String line =
            command
                .replaceFirst("^\\./| <<END$", "")
                .replaceAll(
                    " samples/(\\S+)", " '" + Matcher.quoteReplacement(Shell.sample("")) + "/$1'");
        Shell.Result result = shell.line(line, shown.substring(0, Math.max(0, input)));
        assertThat(result.out() + result.err()).as(command).isEqualTo(shown.substring(input + 4));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aDialectsPagesNameAllOfItsWords(Language language) throws IOException {
    String text =
        Files.readString(ROOT.resolve("docs/" + language + ".md")).replace("\\|", "|")
            + Files.readString(ROOT.resolve("docs/functions.md"))
            + Files.readString(ROOT.resolve("docs/languages.md"))
            + Files.readString(ROOT.resolve("docs/historical.md"));
    Rules rules = Rules.DEFAULT.withOnError(Rules.OnError.STOP);
    FrontEnd frontEnd = language.open(rules, Context.bare());
    for (String word : Help.allSpellings(frontEnd.vocabulary())) {
      assertThat(text)
          .containsPattern(
              "(?i)`([^`\n]* )?"
                  + Pattern.quote(word)
                  + (Names.isIdentifier(word) ? "(?![\\p{L}\\p{N}_])" : ""));
    }
  }

  @Test
  void theApiExamplePrintsWhatItsCommentsSay(@TempDir Path folder) throws Exception {
    String page = Files.readString(ROOT.resolve("docs/java-api.md"));
    String example = page.substring(page.indexOf("```java\n") + 8).split("```", 2)[0];
    List<String> expected =
        Pattern.compile("// (.*)").matcher(example).results().map(m -> m.group(1)).toList();
    Shell shell = new Shell(folder);
    shell.write("Example.java", example);
    Shell.Result result = shell.java("-cp", System.getProperty("java.class.path"), "Example.java");
    assertThat(result.lines()).as(result.err()).isNotEmpty().isEqualTo(expected);
  }

  @Test
  void theReadmesFormulaGivesWhatItShows() throws IOException {
    Matcher example =
        Pattern.compile("formula\\(\"(.*)\"\\);\n.*eval\\((.*)\\); // (.*)")
            .matcher(Files.readString(ROOT.resolve("README.md")));
    assertThat(example.find()).isTrue();
    double[] arguments =
        Stream.of(example.group(2).split(",", 0)).mapToDouble(Double::parseDouble).toArray();
    assertThat(Stackyard.of(Dialect.TALC).formula(example.group(1)).eval(arguments))
        .isEqualTo(Double.parseDouble(example.group(3)));
  }

  /** A † marks what polish lacks, and a ‡ what only talc has. */
  @Test
  void theIndexHasEachFunctionOnceInOrderWithItsDialects() throws IOException {
    List<String> listed =
        Pattern.compile("(?m)^- `(\\w+)[^`]*`([†‡]?)")
            .matcher(Files.readString(ROOT.resolve("docs/functions.md")))
            .results()
            .map(entry -> entry.group(1) + entry.group(2))
            .toList();

    assertThat(listed)
        .containsExactlyElementsOf(
            BuiltIns.all().stream()
                .filter(Entity.Word::isFunction)
                .map(word -> word.name() + mark(word.name()))
                .toList());
  }

  private static String mark(String function) {
    return SharedFunction.find(function, Rules.DEFAULT) != null
        ? ""
        : ExtraFunction.find(function, Rules.DEFAULT) != null ? "†" : "‡";
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    for (Matcher link =
            Pattern.compile("]\\(([\\w./-]*)(?:#([\\w-]+))?\\)").matcher(Files.readString(page));
        link.find(); ) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(Files.readAllLines(target))
            .as(link.group())
            .anyMatch(
                line ->
                    line.startsWith("#")
                        && Names.key(line)
                            .replaceAll("^#+ |[^\\w -]", "")
                            .replace(' ', '-')
                            .equals(link.group(2)));
      }
    }
  }
}
