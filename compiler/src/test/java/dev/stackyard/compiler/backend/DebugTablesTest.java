package dev.stackyard.compiler.backend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.testing.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

class DebugTablesTest {
  private final ClassNode library = new ClassNode();
  private Shell shell;

  @BeforeEach
  void compile(@TempDir Path folder) throws Exception {
    shell = new Shell(folder);
    shell.write(
        "a.talc",
        """
        SQUARE(x) = x*x
        MIDDLE(x) =
            SQUARE(x)
        F([order.qty], xs[]) {
          inverse = [order.qty]^-2
          y = MIDDLE(inverse)
          FOR k = 1 TO LEN(xs) {
            term = xs[k]*k
            y += term
          }
          y
        }
        MIX(n) {
          low = BITAND(n, 255)
          BITXOR(low*low, 7)
        }
        """);
    shell.line("stackyard compile a.talc --class p.A -o a.jar --sources s.jar", "").success();
    try (ZipFile jar = new ZipFile(folder.resolve("a.jar").toFile())) {
      new ClassReader(jar.getInputStream(jar.getEntry("p/A.class"))).accept(library, 0);
    }
  }

  private MethodNode method(String name) {
    return library.methods.stream()
        .filter(method -> method.name.equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** A line that shares its instruction with a later one takes no breakpoint. */
  private List<Integer> linesWithCode(String name) {
    return Stream.of(method(name).instructions.toArray())
        .filter(node -> node instanceof LineNumberNode && node.getNext().getOpcode() >= 0)
        .map(node -> ((LineNumberNode) node).line)
        .toList();
  }

  @Test
  void parametersAndLocalsHaveTheirNames() {
    assertThat(method("f").localVariables)
        .extracting(local -> local.name)
        .containsOnly("order_qty", "xs", "inverse", "y", "k", "term");
    assertThat(method("mix").localVariables)
        .extracting(local -> local.name)
        .containsOnly("n", "low");
  }

  @Test
  void inlinedCallsAndWholeNumbersTakeBreakpoints() {
    assertThat(linesWithCode("f")).containsSubsequence(5, 6, 3, 1, 8, 9);
    assertThat(linesWithCode("mix")).containsSubsequence(14, 15);
  }

  @Test
  void theSourcesJarHasTheSourceInItsPackage() throws IOException {
    try (ZipFile jar = new ZipFile(shell.folder().resolve("s.jar").toFile())) {
      assertThat(jar.getInputStream(jar.getEntry("p/a.talc"))).hasContent(shell.read("a.talc"));
    }
  }
}
