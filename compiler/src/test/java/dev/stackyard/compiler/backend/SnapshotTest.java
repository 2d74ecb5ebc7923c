package dev.stackyard.compiler.backend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.testing.Shell;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Makes a change to the generated code a readable diff. {@code -DupdateSnapshots} accepts one. */
class SnapshotTest {
  private static final Path SNAPSHOTS = Path.of("src/test/resources/snapshots");

  @ParameterizedTest
  @ValueSource(strings = {"macro.pol", "loop.rpn", "growing.rpn"})
  void generatesTheExpectedCode(String name) throws IOException {
    Shell shell = new Shell(SNAPSHOTS);
    String actual =
        shell.stackyard("explain", name).success()
            + "\n"
            + shell.stackyard("explain", "--bytecode", name).success();
    if (System.getProperty("updateSnapshots") != null) {
      shell.write(name + ".txt", actual);
    }
    assertThat(actual).isEqualTo(shell.read(name + ".txt"));
  }
}
