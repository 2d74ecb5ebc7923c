package dev.stackyard.compiler.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class HelpTest {
  private final Shell shell = new Shell(Path.of(""));

  static List<String> commands() {
    return Main.COMMANDS;
  }

  @ParameterizedTest
  @MethodSource("commands")
  void eachCommandsHelpEndsWithAnExample(String command) {
    List<String> help = shell.stackyard("help", command).lines();
    assertThat(help).isEqualTo(shell.stackyard(command, "--help").lines());
    assertThat(help.get(help.size() - 1)).startsWith("  stackyard " + command);
  }

  @Test
  void theTopLevelNamesTheExtensions() {
    assertThat(shell.stackyard("help").success())
        .contains(".pol", ".talc", ".rpn", ".aos", "stackyard run");
  }

  @Test
  void aCalculatorListsOnlyItsOwnOptionsButTakesTheOthers() {
    assertThat(shell.stackyard("aos", "--help").success())
        .contains("--trace")
        .doesNotContain("--cards", "--on-error");
    assertThat(shell.stackyard("aos", "--on-error=stop", "1").success()).isEqualTo("1\n");
  }

  @ParameterizedTest
  @CsvSource({"polish,Arithmetic", "talc,Functions", "rpn,Arithmetic", "aos,Operators"})
  void aCalculatorsHelpIsGroupedAndFitsItsMode(String dialect, String firstHeading) {
    Shell.Result help = shell.stackyard(dialect, "--no-state", "help");
    assertThat(help.lines())
        .contains(firstHeading)
        .contains("Shared functions")
        .allMatch(line -> line.length() < 80);
    assertThat(shell.stackyard(dialect, "--no-state", "--vintage", "help").success())
        .doesNotContain("Shared", "**", "assigns", "defines a word");
  }

  @ParameterizedTest
  @ValueSource(strings = {"polish", "talc", "rpn", "aos"})
  void aCalculatorsHelpOpensWithAnExampleThatWorks(String dialect) {
    Shell shell = new Shell(Path.of(""));
    List<String> page = shell.piped("help\n", dialect, "--no-state").lines();

    assertThat(page.get(1)).startsWith("  " + dialect + "> ");
    assertThat(shell.piped(page.get(1).split("> ", 2)[1] + "\n", dialect, "--no-state").lines())
        .containsExactly(page.get(2).strip());
  }
}
