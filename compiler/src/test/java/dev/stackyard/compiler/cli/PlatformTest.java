package dev.stackyard.compiler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stackyard.compiler.export.JavaNames;
import dev.stackyard.compiler.testing.Shell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What must not depend on the processor or the locale. */
class PlatformTest {
  @TempDir Path folder;

  @Test
  void withoutHardwareFmaResultsAndJarsAreTheSame() throws Exception {
    Shell shell = new Shell(folder);
    String terms =
        Stream.of(
                    "sin cos tan atan exp ln sinh cosh tanh expm1 log1p log10 cbrt erf erfc gamma lgamma"
                        .split(" ", 0))
                .map(name -> name + "(x)")
                .collect(Collectors.joining("; "))
            + "; asin(x/9); x^x; x^7; x^3; hypot(x, 3); atan2(x, 3)\n";
    StringBuilder source = new StringBuilder();
    for (int i = 1; i <= 60; i++) {
      source.append("x = " + i / 7.0 + "\n" + terms);
    }
    shell.write("a.talc", source.toString());
    shell.stackyard("compile", "a.talc", "-o", "with.jar").success();
    List<String> command = new ArrayList<>(List.of("-XX:-UseFMA"));
    command.addAll(Shell.stackyardInItsOwnJvm("compile", "a.talc", "-o", "without.jar"));
    shell.java(command.toArray(String[]::new)).success();

    assertThat(folder.resolve("without.jar")).hasSameBinaryContentAs(folder.resolve("with.jar"));
  }

  @Test
  void aFileNameThatTheLocaleHasGarbledNamesNoClass() {
    assertThatThrownBy(() -> JavaNames.classFor("gr\uFFFD\uFFFD\uFFFD\uFFFDe.talc"))
        .hasMessageContaining("UTF-8 locale");
    assertThat(JavaNames.classFor("gro\u0308ße.talc")).isEqualTo("Größe");
  }
}
