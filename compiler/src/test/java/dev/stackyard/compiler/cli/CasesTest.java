package dev.stackyard.compiler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stackyard.compiler.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the files in {@code resources/cases}. Each case starts with {@code === name} and gets an
 * empty folder. Its lines are:
 *
 * <pre>{@code
 * @ FILE       a file to write; its lines follow, each behind "| "
 * $ COMMAND    stackyard or java, with what it is fed and must give below it
 * < TEXT       input
 * > TEXT       expected output
 * ~ VALUE TOL  expected output: a number, give or take TOL
 * ! TEXT       expected somewhere among the messages
 * exit N       the expected status, where that is not 0
 * }</pre>
 */
class CasesTest {
  @TestFactory
  List<DynamicTest> cases(@TempDir Path root) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/cases"))) {
      for (Path file : files.sorted().toList()) {
        for (String text : Files.readString(file).split("(?m)^(?==== )", -1)) {
          String name = file.getFileName() + text.substring(3, text.indexOf('\n'));
          Shell shell = new Shell(Files.createTempDirectory(root, "case"));
          tests.add(DynamicTest.dynamicTest(name, () -> run(name, text, shell)));
        }
      }
    }
    return tests;
  }

  private static void run(String name, String text, Shell shell) throws Exception {
    assertThat(text).contains("\n$ ");
    for (String part : text.split("(?m)^(?=[@$] )", -1)) {
      String heading = part.substring(2, part.indexOf('\n'));
      if (part.startsWith("@")) {
        shell.write(heading, joined(marked(part, "|")));
      } else if (part.startsWith("$")) {
        check(name + ": " + heading, part, shell.line(heading, joined(marked(part, "<"))));
      }
    }
  }

  private static void check(String name, String step, Shell.Result result) {
    int status = marked(step, "exit").stream().mapToInt(Integer::parseInt).sum();
    assertThat(result.status()).as("%s%n%s", name, result.err()).isEqualTo(status);
    assertThat(result.err()).as(name).doesNotContain("internal error", "\tat ");
    marked(step, "!").forEach(text -> assertThat(result.err()).as(name).contains(text));

    List<String> expected = step.lines().filter(line -> line.matches("[>~].*")).toList();
    assertThat(result.lines()).as(name).hasSameSizeAs(expected);
    for (int i = 0; i < expected.size(); i++) {
      String actual = result.lines().get(i);
      String[] near = expected.get(i).split(" ", -1);
      if (near[0].equals(">")) {
        assertThat(actual).as(name).isEqualTo(expected.get(i).replaceFirst("> ?", ""));
      } else {
        assertThat(Double.parseDouble(actual))
            .as(name)
            .isCloseTo(Double.parseDouble(near[1]), within(Double.parseDouble(near[2])));
      }
    }
  }

  private static List<String> marked(String part, String mark) {
    return part.lines()
        .filter(line -> line.equals(mark) || line.startsWith(mark + " "))
        .map(line -> line.substring(Math.min(line.length(), mark.length() + 1)))
        .toList();
  }

  private static String joined(List<String> lines) {
    return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
  }
}
