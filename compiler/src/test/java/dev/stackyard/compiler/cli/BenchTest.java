package dev.stackyard.compiler.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.testing.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** It asserts nothing about speed. */
class BenchTest {
  @TempDir Path folder;

  @Test
  void timesEachProgramInTheOrderGiven() throws Exception {
    Shell shell = new Shell(folder);
    Shell.Result result =
        shell.stackyard(
            "bench",
            "-d",
            "rpn",
            "--set",
            "x=2",
            "-e",
            "x 9 [ sin ] # \"z\", {}",
            "-e",
            "2 sqr",
            "--time",
            "0.05",
            "--json",
            "out.json");
    assertThat(result.success().lines().skip(1))
        .satisfiesExactly(
            first -> assertThat(first).matches(" *[0-9.]+ .s +± .* 1 +x 9 .*"),
            second -> assertThat(second).endsWith("2 sqr"));
    assertThat(result.err())
        .startsWith("<text 2>:1:1: warning: this has folded to a constant")
        .doesNotContain("<text 1>");
    assertThat(shell.read("out.json"))
        .containsSubsequence(
            "\"avgt\"", "\"x 9 [ sin ] # \\\"z\\\", {}\"", "gc.alloc.rate.norm", "\"2 sqr\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-d rpn -e '1 +'|STK UNFL", "-d talc -e 1/x --set x=0|<text>:1:2",
            "lib.pol|no top-level code", "lib.pol --call 'hyp 3'|takes 2",
            "lib.pol --call 'hpy 3 4'|'hyp'",
        "lib.pol --call 'hyp 3 x'|numbers", "lib.pol --json lib.pol|overwrite",
            "lib.pol --json no/such.json|folder", "lib.pol --time 0|--time", "-e 1|-d"
      })
  void aFaultIsToldBeforeAnyFork(String options, String message) throws Exception {
    Shell shell = new Shell(folder);
    shell.write("lib.pol", "HYP [ S. L * S1 S. L * L1 + SQRT ]");
    Shell.Result result = shell.line("stackyard bench " + options, "");
    assertThat(result.status()).isPositive();
    assertThat(result.err()).contains(message).doesNotContain("timed run");
  }
}
