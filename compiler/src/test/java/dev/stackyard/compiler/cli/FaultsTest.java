package dev.stackyard.compiler.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A kill, a full disk or a rival writer leaves files whole. */
@Timeout(120)
@DisabledOnOs(OS.WINDOWS)
class FaultsTest {
  private Shell shell;

  @BeforeEach
  void inEmptyFolder(@TempDir Path folder) {
    shell = new Shell(folder);
  }

  private ProcessBuilder process(String... arguments) {
    return shell.javaProcess(Shell.stackyardInItsOwnJvm(arguments).toArray(String[]::new));
  }

  /**
   * A limit on the size of files makes a write fail part of the way through, as a full disk does.
   */
  @ParameterizedTest
  @CsvSource({
    "old.jar, compile a.talc -o old.jar, 1",
    "old.csv, table -e x --range x=1:9999:1 -o old.csv, 1",
    "RPNsaved.mem, rpn 9999 [ i ], 0"
  })
  void aFullDiskLeavesTheOldFile(String file, String command, int status) throws Exception {
    shell.write("a.talc", "F(X) = SIN X");
    shell.stackyard("rpn", "42").success();
    shell.write(file, shell.read("RPNsaved.mem"));
    String before = shell.read(file);

    ProcessBuilder limited = process(command.split(" ", -1));
    limited.command().addAll(0, List.of("sh", "-c", "ulimit -f 8; exec \"$@\"", "sh"));
    Process process = limited.start();
    process.getOutputStream().close();
    assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8))
        .contains("cannot write " + file);
    assertThat(process.waitFor()).isEqualTo(status);
    assertThat(shell.read(file)).isEqualTo(before);
    assertThat(shell.folder().toFile().list()).noneMatch(name -> name.endsWith(".tmp"));
  }

  @Test
  void aKillWhileWritingLeavesTheOldFile() throws Exception {
    shell.write("out.csv", "old");
    Process process = process("table", "-e", "x", "--range", "x=1:1e12:1", "-o", "out.csv").start();
    try {
      while (process.isAlive()
          && Stream.of(shell.folder().toFile().listFiles())
              .allMatch(file -> file.length() < 1_000)) {
        Thread.sleep(10);
      }
      assertThat(process.isAlive()).isTrue();
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(shell.read("out.csv")).isEqualTo("old");
  }

  @Test
  void calculatorsThatEndAtOnceLeaveOneOfTheirStates() {
    for (int round = 0; round < 10; round++) {
      List<CompletableFuture<Shell.Result>> rivals =
          Stream.of("1", "2")
              .map(
                  n ->
                      CompletableFuture.supplyAsync(
                          () -> shell.stackyard("rpn", "clr 5000 [ " + n + " ]"),
                          task -> new Thread(task).start()))
              .toList();
      assertThat(rivals).allSatisfy(rival -> assertThat(rival.join().err()).isEmpty());
      assertThat(shell.stackyard("rpn", "4999 [ + ]").success()).isIn("5000\n", "10000\n");
    }
  }

  @Test
  void aClosedPipeEndsTheRunQuietly() throws Exception {
    Process process = process("run", "-d", "rpn", "-e", "0 [ 1 . ]").start();
    assertThat(process.getInputStream().read()).isEqualTo('1');
    process.getInputStream().close();
    assertThat(process.getErrorStream().readAllBytes()).isEmpty();
    assertThat(process.waitFor()).isZero();
  }

  @Test
  void outputToAStreamLeavesTheFileBehindIt() throws Exception {
    Path log = shell.write("log", "keep\n");
    ProcessBuilder table =
        process("table", "-e", "y: x", "--range", "x=1:1:1", "-o", "/dev/stdout");
    assertThat(
            table.redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile())).start().waitFor())
        .isZero();
    assertThat(log).hasContent("keep\nx,y\n1,1\n");
  }
}
