package dev.stackyard.compiler.backend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.driver.CodeOptions;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Programs;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.testing.Oracle;
import dev.stackyard.compiler.testing.Shell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

class SplitterTest {
  private static final int HOTSPOT_LIMIT = 8_000;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "i 1.5 * + sin ",
        "i 3 eq ?n x + dup $a+ ",
        "dup . 2 $A@ + dup . 2 $A@ + ",
        "i ",
        "9 [ j + ] "
      })
  void everyMethodIsSmallEnoughToBeCompiled(String words) {
    Project project =
        Oracle.project(Language.RPN, "0 4 [ " + words.repeat(450) + " i 2 eq ?e ]", false);
    Block block = Programs.read(project, false, new Problems());
    ClassFiles classes =
        Programs.generate(block, project.files().get(0).source(), CodeOptions.DEFAULT);

    List<Integer> sizes =
        classes.files().values().stream().flatMap(SplitterTest::methodSizes).toList();
    assertThat(sizes).hasSizeGreaterThan(4).allMatch(size -> size < HOTSPOT_LIMIT);
    assertThat(Oracle.assertAgrees(project)).isEmpty();
  }

  @Test
  void piecesAreCutByTheirRealSizes() {
    assertThat(methodSizes("x = y\n" + "x = x*x + y\n".repeat(2_500)))
        .anyMatch(size -> size > 0.75 * HOTSPOT_LIMIT)
        .allMatch(size -> size < HOTSPOT_LIMIT);
  }

  @ParameterizedTest
  @CsvSource({"20, false", "150, true"})
  void aDefinitionIsInlinedUnlessThatForcesASplit(int calls, boolean isCalled) {
    String source =
        "G(x, y) = "
            + "SIN(".repeat(20)
            + "x"
            + "*y + 1)".repeat(20)
            + "\nF(x, y) {\n"
            + "x = G(x, y)\n".repeat(calls)
            + "x }";
    Shell shell = new Shell(Path.of(""));

    assertThat(shell.stackyard("explain", "-d", "talc", "-e", source).success().contains("call G"))
        .isEqualTo(isCalled);
    assertThat(shell.stackyard("explain", "--bytecode", "-d", "talc", "-e", source).success())
        .doesNotContain("$part");
  }

  private static List<Integer> methodSizes(String talc) {
    Project project = Oracle.project(Language.TALC, talc, false);
    return Programs.generate(
            Programs.read(project, false, new Problems()),
            project.files().get(0).source(),
            CodeOptions.DEFAULT)
        .files()
        .values()
        .stream()
        .flatMap(SplitterTest::methodSizes)
        .toList();
  }

  private static Stream<Integer> methodSizes(byte[] file) {
    List<Integer> sizes = new ArrayList<>();
    ClassReader reader =
        new ClassReader(file) {
          @Override
          protected void readBytecodeInstructionOffset(int offset) {
            if (offset == 0) {
              sizes.add(0);
            }
            sizes.set(sizes.size() - 1, offset);
          }
        };
    reader.accept(new ClassNode(), 0);
    return sizes.stream();
  }
}
