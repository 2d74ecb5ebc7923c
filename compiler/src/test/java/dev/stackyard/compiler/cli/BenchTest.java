package dev.stackyard.compiler.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.cli.bench.Job;
import dev.stackyard.compiler.cli.bench.Jobs;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.testing.Oracle;
import dev.stackyard.compiler.testing.Shell;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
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
        .startsWith("<text 2>:1:1: warning: this code is folded to a constant")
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

  @ParameterizedTest
  @CsvSource({
    "x 2000 [ sin 1 + ] drop,true",
    "2000 [ x sin $a! ] x,true",
    "0 20 [ 20 [ x cos drop ] i + ],true",
    "x 2000 [ sin 1 + ],false",
    "20 [ x . ],false"
  })
  void warnsOfALoopWhoseWorkIsDead(String text, boolean isDead) {
    Problems problems = new Problems();
    Jobs.of(
        "",
        Oracle.project(Language.RPN, text, false),
        null,
        new Job.Setting(Map.of(), false, null, 100),
        problems);

    assertThat(problems.all().stream().anyMatch(problem -> problem.message().contains("loop")))
        .isEqualTo(isDead);
  }

  @Test
  void waitsForAnotherBenchmarkAndLeavesNoJvmBehindWhenKilled() throws Exception {
    List<String> command = new ArrayList<>(List.of("-Djava.io.tmpdir=" + folder));
    command.addAll(Shell.stackyardInItsOwnJvm("bench", "--time", "600", "-d", "rpn", "-e", "rnd"));
    Path messages = folder.resolve("messages");
    Process bench = null;
    List<ProcessHandle> children = new ArrayList<>();
    try {
      try (FileChannel other =
          FileChannel.open(
              folder.resolve("jmh.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        other.lock();
        bench =
            new Shell(folder)
                .javaProcess(command.toArray(String[]::new))
                .redirectError(messages.toFile())
                .start();
        await(() -> Files.readString(messages).contains("another JMH benchmark"));
        assertThat(bench.descendants()).isEmpty();
      }
      Process parent = bench;
      await(() -> parent.descendants().count() == 2);
      children.addAll(bench.descendants().toList());
      bench.destroyForcibly();
      // A process that has ended, but that nobody has reaped yet, has no command.
      await(() -> children.stream().allMatch(child -> child.info().command().isEmpty()));
    } finally {
      if (bench != null) {
        children.addAll(bench.descendants().toList());
        bench.destroyForcibly();
      }
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    for (int wait = 0; wait < 600 && !condition.call(); wait++) {
      Thread.sleep(25);
    }
    assertThat(condition.call()).isTrue();
  }
}
